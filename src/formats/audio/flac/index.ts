import type { AudioSource, Decoding } from '../decoding';
import { describeDifference, frameHeaderAt, isSameFormat, MAX_HEADER_BYTES, type FlacFormat } from './frame';
import { readMetadata } from './metadata';
import { FlacStream } from './stream';

export async function openFlac(file: Decoding): Promise<AudioSource> {
  const { info, samplerData, channelMask, end: start } = await readMetadata(file);
  const format = await formatOfAudio(file, start, info);
  const stream = new FlacStream(file, { ...info, ...format, start });
  await stream.measure();
  const shape = { sampleRate: format.sampleRate, channelCount: format.channelCount, frames: stream.frames };
  return {
    ...shape,
    ...samplerData,
    channelMask,
    isBounded: true,
    decode: (from, to) => stream.decode(from, to),
  };
}

/** A frame's header has a checksum, and the file's has none. */
async function formatOfAudio(file: Decoding, start: number, stated: FlacFormat): Promise<FlacFormat> {
  const first = frameHeaderAt(await file.read(start, MAX_HEADER_BYTES), 0, stated);
  if (!first || isSameFormat(first, stated)) return stated;
  const [wrong, right] = [describeDifference(stated, first), describeDifference(first, stated)];
  file.warn(`its header gives ${wrong}, but its audio has ${right}, and was read so`);
  return { sampleRate: first.sampleRate, channelCount: first.channelCount, bits: first.bits };
}
