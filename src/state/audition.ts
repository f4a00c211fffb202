// Plays a zone for its editor, as a key would.
import { create } from 'zustand';
import { loops } from '../instrument/markers';
import { clamp } from '../instrument/units';
import type { Zone } from '../instrument/zone';
import { pressKey, releaseKey, useKeys } from './keys';
import { usePatch } from './patch';

const HOLDER = 'audition';

export const useAudition = create(() => ({ isHeld: false }));

let timer: ReturnType<typeof setTimeout> | undefined;

export function stopAudition(): void {
  clearTimeout(timer);
  releaseKey(HOLDER);
  useAudition.setState({ isHeld: false });
}

/** On the key nearest to its root, which is held until the zone has played through. A loop is held until it is stopped. */
export function audition(zone: Zone): void {
  stopAudition();
  const key = clamp(Math.round(zone.root), ...zone.keys);
  pressKey(HOLDER, key, clamp(useKeys.getState().velocity, ...zone.velocities));
  if (zone.loopMode === 'one-shot') return releaseKey(HOLDER);
  useAudition.setState({ isHeld: true });
  if (loops(zone)) return;
  const { samples, parameters } = usePatch.getState().patch.instrument;
  const cents =
    (key - zone.root) * zone.keyTrackingCents + zone.tuneCents + 100 * parameters.transposeSemitones;
  const seconds = (zone.end - zone.start) / samples[zone.sampleId].sampleRate / 2 ** (cents / 1200);
  timer = setTimeout(stopAudition, 1000 * seconds);
}
