/** A stretch of samples that stands for an endless signal: silence to either side, or a repetition. */
export interface Signal {
  /** The index of `data[0]`. */
  first: number;
  data: Float32Array;
  /** 0 for silence. */
  periodBefore: number;
  periodAfter: number;
}

/** Fills `target` with the samples from index `from` on. */
export function readSignal(signal: Signal, from: number, target: Float32Array): void {
  const { data, first, periodBefore, periodAfter } = signal;
  for (let filled = 0; filled < target.length;) {
    let at = from + filled - first;
    let count = target.length - filled;
    const period = at < 0 ? periodBefore : periodAfter;
    if (at < 0) count = Math.min(count, -at);
    if ((at < 0 || at >= data.length) && period === 0) target.fill(0, filled, filled + count);
    else {
      if (at < 0) {
        at += period * Math.ceil(-at / period);
        count = Math.min(count, period - at);
      } else if (at >= data.length) at -= period * (Math.floor((at - data.length) / period) + 1);
      count = Math.min(count, data.length - at);
      target.set(data.subarray(at, at + count), filled);
      // A short period would otherwise be copied a few samples at a time.
      if (count === period && from + filled >= first + data.length) count = repeat(target, filled, period);
    }
    filled += count;
  }
}

function repeat(target: Float32Array, from: number, period: number): number {
  for (let length = period; from + length < target.length; length *= 2) {
    target.copyWithin(from + length, from, from + length);
  }
  return target.length - from;
}
