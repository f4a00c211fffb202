import { expect, test } from 'vitest';
import { decodeSample } from '../../formats/testing/decode';
import { fileOf, floatWav, note, smpl } from '../../formats/testing/files';
import { createJobContext } from '../job-context';
import { run as encodeAudio } from './encode-audio';
import { run } from './open-key-map';

const open = (files, roots: number[]) => run({ files, roots }, createJobContext());
const misnamed = fileOf('Piano C2 release.wav', floatWav(note(40), smpl(36, 25, [0, 100, 199])));

test('keys are roots, whatever names and headers say, and every key plays the nearest', async () => {
  const { patch } = await open([misnamed, misnamed, fileOf('kick.wav', floatWav(note(50)))], [72, 57, 60]);
  expect(patch.instrument.zones).toMatchObject([
    { root: 72, keys: [66, 127], tuneCents: 0, trigger: 'attack', loopMode: 'continuous' },
    { root: 57, keys: [0, 58] },
    { root: 60, keys: [59, 65], loopMode: 'off' },
  ]);
});

test('a key that is named twice, or a file that is no audio, fails the map', async () => {
  await expect(open([misnamed, misnamed], [61, 61])).rejects.toThrow('not two for C#4 (61)');
  await expect(open([misnamed, fileOf('d4.mp3', 'Nothing')], [60, 62])).rejects.toThrow(
    /^d4.mp3: not an audio/,
  );
});

test('decoded audio keeps its rate and every bit of both channels, also past full scale', async () => {
  const channels = [Float32Array.of(0.1, -1.5, 1e-9), Float32Array.of(0, 0.3, 2)];
  const { patch } = await open([{ path: 'a', blob: encodeAudio({ sampleRate: 22050, channels }) }], [60]);
  const [sample] = Object.values(patch.instrument.samples);
  expect(await decodeSample(sample, patch.files)).toMatchObject({ sampleRate: 22050, channels });
});
