import type { Patch } from '../../instrument/instrument';
import { oneSamplePatch } from '../measure/one-sample-patch';
import { TEST_SOUNDS } from '../measure/test-sounds';

export function run(id: keyof typeof TEST_SOUNDS): Patch {
  const { name, sampleRate, pitchHz, synthesise, zone } = TEST_SOUNDS[id];
  return oneSamplePatch(name, synthesise(), sampleRate, {
    ...zone,
    root: 69 + 12 * Math.log2(pitchHz / 440),
  });
}
