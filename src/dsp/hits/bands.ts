// A channel at its own rate and at each half of that. A soft hit shows in whichever the ringing leaves clear.
import { whiten } from './whiten';

const [LOWEST_RATE, HIGHEST_RATE] = [600, 50_000];
const RUMBLE_HZ = 20;
const BLOCK_SECONDS = 0.004;
const FITTED_SECONDS = 0.032;
const FEWEST_FITTED = 48;
/** A Butterworth low-pass of fourth order at a fifth of the rate, and how many halved samples all of them delay. */
const HALVING_CORNER = 0.2;
const HALVING_QS = [0.5412, 1.3066];
const HALVING_DELAY = 1.5;

/** The mean square of a signal between any two times. It is silent outside its length. */
export class Power {
  private readonly sums: Float64Array;

  constructor(
    signal: Float32Array,
    private readonly rate: number,
    private readonly delay: number,
  ) {
    this.sums = new Float64Array(signal.length + 1);
    for (let i = 0; i < signal.length; i++) this.sums[i + 1] = this.sums[i] + signal[i] * signal[i];
  }

  between(from: number, to: number): number {
    return Math.max(0, this.sumTo(to) - this.sumTo(from)) / ((to - from) * this.rate);
  }

  private sumTo(seconds: number): number {
    const { sums } = this;
    const place = seconds * this.rate + this.delay;
    if (place <= 0) return 0;
    if (place >= sums.length - 1) return sums[sums.length - 1];
    const index = Math.floor(place);
    return sums[index] + (place - index) * (sums[index + 1] - sums[index]);
  }
}

export interface Band {
  rate: number;
  sound: Power;
  /** Of what the moments before did not foretell. */
  surprise: Power;
}

/** An offset that is there from the first frame makes no step. */
function withoutRumble(channel: Float32Array, rate: number): Float32Array {
  const keep = Math.exp((-2 * Math.PI * RUMBLE_HZ) / rate);
  const result = new Float32Array(channel.length);
  for (let i = 1, value = 0; i < channel.length; i++) {
    result[i] = value = keep * value + channel[i] - channel[i - 1] || 0;
  }
  return result;
}

function halved(signal: Float32Array): Float32Array {
  const filtered = signal.slice();
  const angle = 2 * Math.PI * HALVING_CORNER;
  for (const q of HALVING_QS) {
    const alpha = Math.sin(angle) / (2 * q);
    const [gain, a1, a2] = [(1 - Math.cos(angle)) / 2, -2 * Math.cos(angle), 1 - alpha].map(
      (c) => c / (1 + alpha),
    );
    for (let i = 0, first = 0, second = 0; i < filtered.length; i++) {
      const input = gain * filtered[i];
      const output = (filtered[i] = input + first);
      first = 2 * input - a1 * output + second;
      second = input - a2 * output;
    }
  }
  const result = new Float32Array(signal.length >> 1);
  for (let i = 0; i < result.length; i++) result[i] = filtered[2 * i];
  return result;
}

/** The widest comes first. Each reaches down to the lowest frequencies. */
export function bandsOf(channel: Float32Array, sampleRate: number): Band[] {
  const bands: Band[] = [];
  let signal = withoutRumble(channel, sampleRate);
  for (let rate = sampleRate; rate >= LOWEST_RATE || bands.length === 0; rate /= 2, signal = halved(signal)) {
    if (rate > HIGHEST_RATE) continue;
    const blockLength = Math.ceil(BLOCK_SECONDS * rate);
    const fitted = Math.max(FEWEST_FITTED, FITTED_SECONDS * rate);
    const order = fitted < 2 * FEWEST_FITTED ? 6 : 12;
    const errors = whiten(signal, { order, blockLength, fittedBlocks: Math.round(fitted / blockLength) });
    const delay = HALVING_DELAY * (1 - rate / sampleRate);
    bands.push({ rate, sound: new Power(signal, rate, delay), surprise: new Power(errors, rate, delay) });
  }
  return bands;
}
