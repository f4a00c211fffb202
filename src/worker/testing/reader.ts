import type { SampleReader } from '../sample-reader';

/** Reads audio that a test has made up, and fails on a read that leaves it. */
export const readerOver = (audio: Float32Array[]): SampleReader => ({
  async read(first, channels) {
    const end = first + channels[0].length;
    if (first < 0 || end > audio[0].length) throw new RangeError(`${first} to ${end} is outside the sample`);
    channels.forEach((channel, index) => channel.set(audio[index].subarray(first, end)));
  },
});
