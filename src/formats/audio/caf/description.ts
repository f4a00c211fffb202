import type { Frames, Hertz } from '../../../instrument/units';
import { bytesOf, tagAt } from '../../bytes';
import type { Decoding } from '../decoding';

const DESCRIPTION_BYTES = 32;

export interface Description {
  sampleRate: Hertz;
  /** Four letters, such as "lpcm". */
  format: string;
  flags: number;
  /** These two are 0 where they vary. */
  packetBytes: number;
  packetFrames: Frames;
  channelCount: number;
  bits: number;
}

export function readDescription(file: Decoding, chunk: DataView): Description {
  if (chunk.byteLength < DESCRIPTION_BYTES)
    throw file.error('the CAF header is cut off or has no description');
  const [flags, packetBytes, packetFrames, channelCount, bits] = [12, 16, 20, 24, 28].map((at) =>
    chunk.getUint32(at),
  );
  const [sampleRate, format] = [chunk.getFloat64(0), tagAt(bytesOf(chunk), 8)];
  file.checkShape({ sampleRate, channelCount, frames: 0 });
  return { sampleRate, format, flags, packetBytes, packetFrames, channelCount, bits };
}
