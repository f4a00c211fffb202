// The tempo that is heard. It is the instrument's own, unless a song has set another or something is keeping time.
import { create } from 'zustand';
import { NEUTRAL_PARAMETERS } from '../instrument/parameters';
import { usePatch } from './patch';
import { getHost, sendChangedControls } from './sampler';

export const useTempo = create(() => ({ tempoBpm: NEUTRAL_PARAMETERS.tempoBpm }));

const keepers: (() => boolean)[] = [];

/** While `isKeeping` says so, another sound does not bring its own tempo. */
export function keepTempoWhile(isKeeping: () => boolean): void {
  keepers.push(isKeeping);
}

useTempo.subscribe(sendChangedControls);

usePatch.subscribe(({ patch, workId }, before) => {
  const { tempoBpm } = patch.instrument.parameters;
  const follows =
    workId === before.workId
      ? tempoBpm !== before.patch.instrument.parameters.tempoBpm
      : !keepers.some((isKeeping) => isKeeping());
  if (follows) useTempo.setState({ tempoBpm });
});

void getHost().then((host) => (host.keepsTempo = true));
