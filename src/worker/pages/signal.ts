/** A stretch of samples that stands for an endless signal: silence to either side, or a repetition. */
export interface Signal {
  first: number;
  end: number;
  /** 0 for silence. */
  periodBefore: number;
  periodAfter: number;
  /** Fills the channels from an index on. They must lie within the stretch. */
  read(from: number, channels: Float32Array[]): Promise<void>;
}

export const partsOf = (channels: Float32Array[], from: number, to?: number): Float32Array[] =>
  channels.map((channel) => channel.subarray(from, to));

/** Fills the channels from the repetition of `period` samples that begin at `start`. */
async function readRepeated(
  signal: Signal,
  [start, period]: [number, number],
  from: number,
  channels: Float32Array[],
): Promise<void> {
  if (period === 0) return channels.forEach((channel) => channel.fill(0));
  const phase = from - start - period * Math.floor((from - start) / period);
  await signal.read(start + phase, partsOf(channels, 0, period - phase));
  if (phase > 0 && channels[0].length > period - phase)
    await signal.read(start, partsOf(channels, period - phase, period));
  for (const channel of channels) {
    for (let length = period; length < channel.length; length *= 2) channel.copyWithin(length, 0, length);
  }
}

/** Fills the channels with the samples from any index on. */
export async function readSignal(signal: Signal, from: number, channels: Float32Array[]): Promise<void> {
  const { first, end, periodBefore, periodAfter } = signal;
  const { length } = channels[0];
  const [inside, after] = [first, end].map((index) => Math.min(length, Math.max(0, index - from)));
  if (inside > 0) await readRepeated(signal, [first, periodBefore], from, partsOf(channels, 0, inside));
  if (after > inside) await signal.read(from + inside, partsOf(channels, inside, after));
  if (after < length)
    await readRepeated(signal, [end - periodAfter, periodAfter], from + after, partsOf(channels, after));
}
