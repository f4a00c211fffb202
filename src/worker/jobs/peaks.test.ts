import { expect, test } from 'vitest';
import { madeUpContext, patchOf } from '../../../worklet/engine/testing/rig';
import { measurePeaks } from '../../dsp/peaks';
import { run } from './peaks';

const audio = Float32Array.from({ length: 700_001 }, (_, i) => Math.sin(i * i));
const { instrument, files } = patchOf([{ audio }]);
const [sample] = Object.values(instrument.samples);

test.each([
  [0, 700_001, 4096],
  [8192, 400_000, 1024],
  [256, 700_001, 256],
  [300_000, 300_100, 1],
])(
  'the outline from %i to %i in buckets of %i is that of the audio in one piece',
  async (from, to, bucketFrames) => {
    const peaks = await run({ sample, files, from, to, bucketFrames }, madeUpContext());
    const wholeBuckets = Math.min(audio.length, Math.ceil(to / bucketFrames) * bucketFrames);
    expect(peaks).toEqual({ ...measurePeaks([audio], from, wholeBuckets, bucketFrames), to });
  },
);
