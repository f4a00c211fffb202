import { FileError } from '../../instrument/file-error';
import { decodeAudio } from '../audio/decode';
import type { DecodeContext } from '../audio/decoding';
import { ByteReader, viewOf } from '../bytes';
import { checkDecodedSize } from '../limits';
import type { Chunk } from './chunks';
import type { SampleHeader } from './sample-headers';

const BLOCK_FRAMES = 1 << 20;

export const pcmFrames = ({ start, end }: Chunk): number => Math.floor((end - start) / 2);

/** One sample of a bank, which is always one channel. */
export async function readSampleData(
  { name, data, isCompressed, lowBytesStart }: SampleHeader,
  blob: Blob,
  context?: DecodeContext,
): Promise<Float32Array> {
  if (!data) throw new FileError(name, 'its audio is not in the SoundFont');
  if (isCompressed) {
    return (await decodeAudio({ path: name, blob: blob.slice(data.start, data.end) }, context)).channels[0];
  }
  const frames = pcmFrames(data);
  checkDecodedSize(name, frames);
  const partAt = (start: number, length: number): Promise<Uint8Array> =>
    new ByteReader({ path: name, blob: blob.slice(start, start + length) }).read(0, length);
  const channel = new Float32Array(frames);
  for (let first = 0; first < frames; first += BLOCK_FRAMES) {
    if (first > 0) await context?.step({ label: `Decoding ${name}`, fraction: first / frames });
    const count = Math.min(BLOCK_FRAMES, frames - first);
    const high = viewOf(await partAt(data.start + 2 * first, 2 * count));
    for (let i = 0; i < high.byteLength >> 1; i++) channel[first + i] = high.getInt16(2 * i, true) / 2 ** 15;
    if (lowBytesStart === null) continue;
    const low = await partAt(lowBytesStart + first, count);
    for (let i = 0; i < low.length; i++) channel[first + i] += low[i] / 2 ** 23;
  }
  return channel;
}
