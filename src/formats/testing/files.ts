// Builds files byte by byte from their specifications, without the writers under test.
import { readFileSync } from 'node:fs';
import type { InputFile, ReadContext } from '../input';

export const context: ReadContext = { step: async () => {} };

export const fileOf = (path: string, content: Uint8Array | string): InputFile => ({
  path,
  blob: new Blob([content as Uint8Array<ArrayBuffer>]),
});

export const bytesOfBlob = async (blob: Blob) => Buffer.from(await blob.arrayBuffer());

export const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));

type Part = Uint8Array | string | number[];
export const join = (...parts: Part[]) =>
  Buffer.concat(
    parts.map((part) => (typeof part === 'string' ? Buffer.from(part, 'latin1') : Buffer.from(part))),
  );

/** Integers of a width in bytes, signed or not, with the low byte first. */
export function le(width: number, ...values: number[]) {
  const bytes = Buffer.alloc(width * values.length);
  values.forEach((value, index) =>
    bytes.writeUIntLE(value < 0 ? value + 256 ** width : value, index * width, width),
  );
  return bytes;
}
export const be = (width: number, ...values: number[]) =>
  join(...values.map((value) => le(width, value).reverse()));

const chunkWith =
  (integer: typeof le) =>
  (id: string, ...parts: Part[]) => {
    const content = join(...parts);
    return join(id, integer(4, content.length), content, content.length % 2 ? [0] : []);
  };
export const chunk = chunkWith(le);
export const bigChunk = chunkWith(be);

export const fmt = ({
  tag = 1,
  channels = 1,
  rate = 44100,
  bits = 16,
  block = channels * Math.ceil(bits / 8),
  extra = [] as Part,
} = {}) => chunk('fmt ', le(2, tag, channels), le(4, rate, 0), le(2, block, bits), extra);

export const wav = (...chunks: Part[]) => chunk('RIFF', 'WAVE', ...chunks);

/** Each loop is its type, its first frame and its last. */
export const smpl = (note: number, cents = 0, ...loops: number[][]) =>
  chunk(
    'smpl',
    le(4, 0, 0, 0, note, Math.round((cents / 100) * 2 ** 32), 0, 0, loops.length, 0),
    ...loops.map((loop) => le(4, 0, ...loop, 0, 0)),
  );

export const floatWav = (values: ArrayLike<number>, ...chunks: Part[]) =>
  wav(fmt({ tag: 3, bits: 32 }), chunk('data', new Uint8Array(Float32Array.from(values).buffer)), ...chunks);

/** At 44.1 kHz. With a type, it is AIFC. */
export const aiff = ({ frames = 0, bits = 16, type = '' }, sound: Part, ...chunks: Part[]) =>
  bigChunk(
    'FORM',
    type ? 'AIFC' : 'AIFF',
    bigChunk('COMM', be(2, 1), be(4, frames), be(2, bits, 0x400e, 44100, 0, 0, 0), type),
    bigChunk('SSND', be(4, 0, 0), sound),
    ...chunks,
  );

/** A decaying note at 44.1 kHz, with the levels of its harmonics. */
export function note(key: number, { seconds = 0.2, harmonics = [0.5, 0.25, 0.12] } = {}) {
  const step = (2 * Math.PI * 440 * 2 ** ((key - 69) / 12)) / 44100;
  return Float32Array.from({ length: seconds * 44100 }, (_, i) =>
    harmonics.reduce(
      (sum, level, index) => sum + level * Math.sin((index + 1) * step * i) * Math.exp(-i / 30000),
      0,
    ),
  );
}

export function noise(frames = 4000) {
  let state = 1;
  return Float32Array.from(
    { length: frames },
    () => (state = (state * 48271) % 0x7fffffff) / 0x7fffffff - 0.5,
  );
}

export const midi = (format: number, division: number, ...chunks: Part[]) =>
  join(bigChunk('MThd', be(2, format, chunks.length, division)), ...chunks);

/** MIDI's chunks have no pad byte. */
export const track = (...events: Part[]) => {
  const content = join(...events, [0, 0xff, 0x2f, 0]);
  return join('MTrk', be(4, content.length), content);
};

/** A file that counts what is read of it. It may claim a size past its bytes, and has zeros there. */
export function watchedFile(path: string, bytes: Uint8Array, size = bytes.length) {
  let readBytes = 0;
  const slice = (start: number, end: number) => ({
    async arrayBuffer() {
      const part = new Uint8Array(end - start);
      part.set(bytes.subarray(start, end));
      readBytes += part.length;
      return part.buffer;
    },
  });
  return { path, blob: { size, slice }, readBytes: () => readBytes };
}
