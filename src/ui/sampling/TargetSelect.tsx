import { useEffect, useMemo, type JSX } from 'react';
import { noteName } from '../../instrument/note-name';
import { banksOf, keysOfBank, padNumber, soundingKeys } from '../../instrument/pads/banks';
import { padNames } from '../../instrument/pads/names';
import { zonesOfPad } from '../../instrument/pads/pad-edits';
import type { MidiNote } from '../../instrument/units';
import { choosePad, onStrike, usePads } from '../../state/pads/pads';
import { usePadView } from '../../state/pads/view';
import { usePatch } from '../../state/patch';
import { useRecorderSetup } from '../../state/sampling/setup';
import { Select } from '../controls';

const WHOLE_KEYBOARD = -1;
const PIANO_KEYS = Array.from({ length: 88 }, (_, index) => 21 + index);

/** Before a resample the player rehearses on what sounds, so only a silent key is then taken as a choice. */
function aimAt(key: MidiNote): void {
  const isSilent = zonesOfPad(usePatch.getState().patch.instrument.zones, key).length === 0;
  if (isSilent || useRecorderSetup.getState().source === 'microphone') useRecorderSetup.setState({ key });
}

/** Someone who is looking at pads means to add to the kit, and not to replace it. */
function aimAtFreePad(): void {
  if (!usePadView.getState().showsPads || useRecorderSetup.getState().key !== null) return;
  const taken = soundingKeys(usePatch.getState().patch.instrument.zones);
  const { home } = usePads.getState();
  const free = banksOf(taken, home)
    .flatMap(keysOfBank)
    .find((key) => key >= home && !taken.includes(key));
  useRecorderSetup.setState({ key: free ?? null });
}

function choose(key: MidiNote): void {
  useRecorderSetup.setState({ key: key === WHOLE_KEYBOARD ? null : key });
  if (usePadView.getState().showsPads && key !== WHOLE_KEYBOARD) choosePad(key);
}

/** Where the recording goes. Striking a key or a pad chooses it too. */
export function TargetSelect({ disabled }: { disabled: boolean }): JSX.Element {
  const target = useRecorderSetup(({ key }) => key);
  const showsPads = usePadView((view) => view.showsPads);
  const home = usePads((pads) => pads.home);
  const instrument = usePatch(({ patch }) => patch.instrument);
  useEffect(aimAtFreePad, []);
  useEffect(() => (disabled ? undefined : onStrike(aimAt)), [disabled]);

  const options = useMemo(() => {
    const names = showsPads && padNames(instrument);
    const keys = showsPads ? banksOf(soundingKeys(instrument.zones), home).flatMap(keysOfBank) : PIANO_KEYS;
    return [...new Set([...keys, target ?? keys[0]])].map((key) => ({
      value: key,
      label: names
        ? `Onto pad ${padNumber(key, home)}: ${names.get(key) ?? 'empty'}`
        : `Onto key ${noteName(key)}`,
    }));
  }, [showsPads, instrument, home, target]);

  return (
    <Select
      label="Record onto"
      hideLabel
      value={target ?? WHOLE_KEYBOARD}
      options={[{ value: WHOLE_KEYBOARD, label: 'Onto all keys' }, ...options]}
      disabled={disabled}
      onChange={choose}
    />
  );
}
