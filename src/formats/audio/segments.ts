// A lossy decoder's output depends, in its last bits, on where it was started. So a file is always decoded in the
// same segments, each by a new decoder that starts a little early.
import type { Frames, Range } from '../../instrument/units';
import type { AudioSource, Stretch } from './decoding';

/** The first is short, since of most samples only the start is ever needed. */
const FIRST_FRAMES = 24_000;
const SEGMENT_FRAMES = 1 << 17;

/** Puts decoded audio, which begins at a frame of the file, into the segment as far as it belongs there. */
export type Place = (channels: Float32Array[], first: Frames) => void;

export type DecodeSegment = (frames: Range, place: Place) => Promise<void>;

/** Fills silent channels with the audio from a frame on. */
export async function decodeStretch(
  channels: Float32Array[],
  first: Frames,
  decode: DecodeSegment,
): Promise<Stretch> {
  const end = first + channels[0].length;
  await decode([first, end - 1], (decoded, at) => {
    if (at >= end) return;
    channels.forEach((out, channel) =>
      out.set(decoded[channel].subarray(Math.max(0, first - at), end - at), Math.max(0, at - first)),
    );
  });
  return { first, channels };
}

export function segmentedSource(
  shape: Omit<AudioSource, 'decode'>,
  decodeSegment: DecodeSegment,
): AudioSource {
  return {
    ...shape,
    decode(from) {
      const index = Math.floor((from - FIRST_FRAMES) / SEGMENT_FRAMES);
      const first = Math.max(0, FIRST_FRAMES + index * SEGMENT_FRAMES);
      const end = Math.min(shape.frames, FIRST_FRAMES + (index + 1) * SEGMENT_FRAMES);
      const channels = Array.from({ length: shape.channelCount }, () => new Float32Array(end - first));
      return decodeStretch(channels, first, decodeSegment);
    },
  };
}
