// An SFZ library of any size, in which the pitch tells which file is heard.
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { writeWav } from '../../src/formats/audio/wav-writer';

const SAMPLE_RATE = 48000;
/** Every tone has a whole number of cycles in a second, so one second is worked out and then repeated. */
export const hzOf = (key: number, layer = 0): number =>
  200 + 10 * key + 1300 * (layer % 10) + Math.floor(layer / 10);

export interface ToneLibrary {
  keys: number[];
  layerCount?: number;
  seconds: number;
  format?: 's16' | 'f32';
  amplitude?: number;
}

export const keysFrom = (lowest: number, count: number): number[] =>
  Array.from({ length: count }, (_, index) => lowest + index);

export const sampleNameOf = (key: number, layer = 0): string => `key ${key} layer ${layer}.wav`;

/** Writes `<name>/<name>.sfz` and its stereo samples. Returns that folder. */
export async function writeToneLibrary(parent: string, name: string, library: ToneLibrary): Promise<string> {
  const { keys, layerCount = 1, seconds, format = 's16', amplitude = 0.5 } = library;
  const [folder, regions] = [join(parent, name), ['<global> amp_veltrack=0']];
  await mkdir(folder, { recursive: true });
  const channel = new Float32Array(seconds * SAMPLE_RATE);
  for (const key of keys) {
    for (let layer = 0; layer < layerCount; layer++) {
      const step = (2 * Math.PI * hzOf(key, layer)) / SAMPLE_RATE;
      for (let frame = 0; frame < SAMPLE_RATE; frame++) channel[frame] = amplitude * Math.sin(step * frame);
      for (let second = 1; second < seconds; second++)
        channel.copyWithin(second * SAMPLE_RATE, 0, SAMPLE_RATE);
      const blob = writeWav({ sampleRate: SAMPLE_RATE, channels: [channel, channel] }, { format });
      await writeFile(join(folder, sampleNameOf(key, layer)), blob.stream());
      const [low, high] = [layer, layer + 1].map((edge) => Math.round((127 * edge) / layerCount));
      regions.push(`<region> key=${key} lovel=${low + 1} hivel=${high} sample=${sampleNameOf(key, layer)}`);
    }
  }
  await writeFile(join(folder, `${name}.sfz`), regions.join('\n'));
  return folder;
}
