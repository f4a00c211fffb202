import { WavEncoder, type WavOptions } from '../../formats/audio/wav-writer';
import type { Bytes } from '../../formats/bytes';
import type { Frames, Hertz } from '../../instrument/units';

/** Audio that comes a block at a time, so that its length costs no memory. */
export interface AudioStream {
  sampleRate: Hertz;
  channelCount: number;
  /** The least that it will hold, so that audio too long for a WAV file is refused at once. */
  leastFrames: Frames;
  /** Planar. A block is valid until the next is asked for. */
  blocks: AsyncIterable<Float32Array[]>;
}

export interface WrittenWav {
  /** Belongs before all that was written. */
  header: Bytes;
  frames: Frames;
  /** The largest sample, before any was clipped. */
  peak: number;
  /** How many samples lay past full scale. */
  overs: number;
}

/**
 * Encodes a stream. `write` is given each piece of the file after the header, and its place in
 * the file; the header is known only at the end.
 */
export async function writeWavStream(
  { sampleRate, channelCount, leastFrames, blocks }: AudioStream,
  options: WavOptions,
  write: (bytes: Bytes, position: number) => Promise<unknown> | unknown,
): Promise<WrittenWav> {
  const encoder = new WavEncoder({ ...options, sampleRate, channelCount });
  encoder.checkLength(leastFrames);
  const levels = { peak: 0, overs: 0 };
  let position = encoder.header().length;
  for await (const block of blocks) {
    for (const channel of block) measure(channel, levels);
    const bytes = encoder.encode(block);
    await write(bytes, position);
    position += bytes.length;
  }
  await write(encoder.trailer(), position);
  return { header: encoder.header(), frames: encoder.frames, ...levels };
}

function measure(channel: Float32Array, levels: { peak: number; overs: number }): void {
  let { peak, overs } = levels;
  for (let i = 0; i < channel.length; i++) {
    const size = Math.abs(channel[i]);
    if (size > peak) peak = size;
    if (size > 1) overs++;
  }
  Object.assign(levels, { peak, overs });
}
