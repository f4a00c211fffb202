// Whether the keys or the pads are under the hands.
import { create } from 'zustand';
import { isKit } from '../../instrument/pads/kit';
import { usePatch } from '../patch';

export const usePadView = create<{ showsPads: boolean }>(() => ({ showsPads: false }));

export const showPads = (showsPads: boolean): void => usePadView.setState({ showsPads });

let wasKit = false;

// The player's own choice holds until another instrument is opened, or an edit changes this one's kind.
usePatch.subscribe(({ patch: { instrument }, workId }, before) => {
  const isNew = workId !== before.workId;
  if (!isNew && instrument.zones === before.patch.instrument.zones) return;
  const kit = isKit(instrument);
  if (instrument.zones.length > 0 && (isNew || kit !== wasKit)) showPads(kit);
  wasKit = kit;
});
