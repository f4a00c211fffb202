import { writeWav, type WavOptions } from '../../audio/wav-writer';
import type { ReadContext } from '../../input';
import { quietContext, RATE, sine } from '../../library/testing/support';
import { fileSetOf } from '../../paths';
import { readSfz } from '..';

export const wavOf = (channel: Float32Array, options: Partial<WavOptions> = {}) =>
  writeWav({ sampleRate: RATE, channels: [channel] }, { format: 'f32', ...options });

/** A tone that carries its own loop. */
export const loopedTone = (hertz: number) =>
  wavOf(sine(hertz), { loop: { start: 0, end: RATE / 10, type: 'forward' } });

export type Files = Record<string, BlobPart>;

/** Reads `text` as "lib/main.sfz", beside `files` and a plain "lib/a.wav" of 4,800 frames. */
export async function readLibrary(text: BlobPart, files: Files = {}, context: ReadContext = quietContext) {
  const all: [string, BlobPart][] = [
    ['main.sfz', text],
    ...Object.entries({ 'a.wav': wavOf(sine(440)), ...files }),
  ];
  const inputs = all.map(([path, part]) => ({ path: `lib/${path}`, blob: new Blob([part]) }));
  const { patch, warnings } = await readSfz(inputs[0], fileSetOf(inputs), context);
  const { zones, samples } = patch.instrument;
  return { patch, warnings, zones, names: zones.map(({ sampleId }) => samples[sampleId].name) };
}
