/** The outline of a stretch of audio. With one frame to a bucket, it is the audio itself. */
export interface Peaks {
  from: number;
  to: number;
  bucketFrames: number;
  channels: { lows: Float32Array; highs: Float32Array }[];
}

/** The lowest and highest value in each bucket of the frames from `from` up to `to`. */
export function measurePeaks(
  channels: Float32Array[],
  from: number,
  to: number,
  bucketFrames: number,
): Peaks {
  const count = Math.max(0, Math.ceil((to - from) / bucketFrames));
  const measure = (channel: Float32Array): Peaks['channels'][number] => {
    if (bucketFrames === 1) {
      const values = channel.slice(from, to);
      return { lows: values, highs: values };
    }
    const lows = new Float32Array(count);
    const highs = new Float32Array(count);
    for (let bucket = 0; bucket < count; bucket++) {
      const first = from + bucket * bucketFrames;
      const end = Math.min(to, first + bucketFrames);
      let low = channel[first];
      let high = low;
      for (let frame = first + 1; frame < end; frame++) {
        const value = channel[frame];
        if (value < low) low = value;
        if (value > high) high = value;
      }
      lows[bucket] = low;
      highs[bucket] = high;
    }
    return { lows, highs };
  };
  return { from, to, bucketFrames, channels: channels.map(measure) };
}

/** The lowest and highest value of every bucket that touches a stretch; `null` outside the outline. */
export function extremes(peaks: Peaks, channel: number, from: number, to: number): [number, number] | null {
  const { lows, highs } = peaks.channels[channel];
  const first = Math.max(0, Math.floor((from - peaks.from) / peaks.bucketFrames));
  const end = Math.min(lows.length, Math.ceil((to - peaks.from) / peaks.bucketFrames));
  if (first >= end) return null;
  let low = Infinity;
  let high = -Infinity;
  for (let bucket = first; bucket < end; bucket++) {
    low = Math.min(low, lows[bucket]);
    high = Math.max(high, highs[bucket]);
  }
  return [low, high];
}

/** A stretch of an outline, in buckets that each hold a whole number of its own. */
export function coarserPeaks(peaks: Peaks, from: number, to: number, bucketFrames: number): Peaks {
  const length = Math.max(0, Math.ceil((to - from) / bucketFrames));
  const channels = peaks.channels.map((_, channel) => {
    const [lows, highs] = [new Float32Array(length), new Float32Array(length)];
    for (let bucket = 0, first = from; bucket < length; bucket++, first += bucketFrames) {
      [lows[bucket], highs[bucket]] = extremes(peaks, channel, first, Math.min(to, first + bucketFrames)) ?? [
        0, 0,
      ];
    }
    return { lows, highs };
  });
  return { from, to, bucketFrames, channels };
}
