import { expect, test } from 'vitest';
import { noise } from '../../dsp/testing/signals';
import { decodeSample } from '../../formats/testing/decode';
import { context } from '../../formats/testing/files';
import type { JobContext } from '../job-context';
import { run } from './open-recording';

async function resample(channels: Float32Array[]) {
  const recording = { audio: { sampleRate: 48000, channels }, name: 'Resample', isExact: true };
  const { instrument, files } = await run(recording, context as JobContext);
  const [zone] = instrument.zones;
  return { zone, audio: await decodeSample(instrument.samples[zone.sampleId], files) };
}

const inSilence = (sound: Float32Array) => Float32Array.of(...Array(300).fill(0), ...sound, 0, 0);

test('a resample keeps every bit, also of a side that is nearly silent, and loses only silence', async () => {
  const sides = [noise(2000, 0.9), noise(2000, 0.0001, 2)];
  const { zone, audio } = await resample(sides.map(inSilence));
  expect(audio.channels).toEqual(sides);
  expect(zone).toMatchObject({ gainDb: 0, startFade: 0, endFade: 0 });
});

test('one that is cut out of a running sound is faded by its zone, and not in its audio', async () => {
  const sound = noise(2000);
  const { zone, audio } = await resample([sound, sound]);
  expect(audio.channels).toEqual([sound]);
  expect(zone).toMatchObject({ startFade: 144, endFade: 144 });
});

test('silence is refused with advice', async () => {
  await expect(resample([new Float32Array(500), new Float32Array(500)])).rejects.toThrow(
    'Resample: only silence was recorded. Play something',
  );
});
