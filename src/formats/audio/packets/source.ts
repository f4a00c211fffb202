import type { Frames } from '../../../instrument/units';
import type { AudioSource, Decoding } from '../decoding';
import { decodeStretch, segmentedSource, type DecodeSegment } from '../segments';
import { startDecoder, type PacketCodec } from './codec';
import type { PacketTable } from './table';
import { ReadWindow } from './window';

/** The part of what the packets hold that is the audio. */
export interface Trim {
  skipped: Frames;
  /** It may overstate. */
  frames: Frames;
}

/** A damaged packet leaves silence, so that what follows stays in place. */
export function packetSource(
  file: Decoding,
  codec: PacketCodec,
  table: PacketTable,
  trim: Trim,
): AudioSource {
  const { sampleRate, channelCount, channelMask, leadFrames } = codec;
  const { skipped } = trim;
  const frames = Math.max(0, Math.min(trim.frames, table.frames - skipped));
  const shape = { sampleRate, channelCount, channelMask, frames };

  const decodeSegment: DecodeSegment = async ([first, last], place) => {
    const [decode, window] = [await startDecoder(file, codec), new ReadWindow(file)];
    const lastIndex = table.indexAt(last + skipped);
    for (let index = table.indexAt(first + skipped - leadFrames); index <= lastIndex; index++) {
      if (table.sizes[index] === 0) continue;
      const channels = await decode([await window.read(table.offsets[index], table.sizes[index])]);
      const [start, end] = [table.ends[index - 1] ?? 0, table.ends[index]];
      place(
        channels.map((values) => values.subarray(0, end - start)),
        start - skipped,
      );
    }
  };
  if (leadFrames > 0) return segmentedSource(shape, decodeSegment);
  return {
    ...shape,
    decode: (from, to) =>
      decodeStretch(file.silence(channelCount, Math.min(frames, to) - from), from, decodeSegment),
  };
}
