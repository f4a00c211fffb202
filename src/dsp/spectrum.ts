// Measures sound. Frequencies are fractions of Nyquist, and a sine of amplitude 1 reads as 1.
import FFT from 'fft.js';
import { kaiserWindow } from './design/kaiser';

/** Side lobes lie under −155 dB, and the main lobe reaches 7 bins to each side. */
const WINDOW_BETA = 20;

function analysisWindow(length: number): Float64Array {
  const shape = kaiserWindow(WINDOW_BETA);
  const window = Float64Array.from({ length }, (_, i) => shape((2 * i + 1) / length - 1));
  const sum = window.reduce((total, value) => total + value, 0);
  return window.map((value) => (2 * value) / sum);
}

function keepingLast<T>(make: (length: number) => T): (length: number) => T {
  let last: { length: number; value: T } | undefined;
  return (length) => (last?.length === length ? last : (last = { length, value: make(length) })).value;
}

const windowOf = keepingLast(analysisWindow);

/** Takes spectra of one size again and again without allocating. */
export class SpectrumAnalyser {
  private readonly fft: FFT;
  private readonly window: Float64Array;
  private readonly windowed: Float64Array;
  private readonly bins: Float64Array;
  private readonly amplitudes: Float64Array;

  /** `size` is a power of two. */
  constructor(readonly size: number) {
    this.fft = new FFT(size);
    this.window = windowOf(size);
    this.windowed = new Float64Array(size);
    this.bins = new Float64Array(2 * size);
    this.amplitudes = new Float64Array(size / 2);
  }

  /** The `size / 2` amplitudes of `size` frames from `offset`. The next call overwrites them. */
  analyse(signal: ArrayLike<number>, offset = 0): Float64Array {
    const { window, windowed, bins, amplitudes } = this;
    for (let i = 0; i < window.length; i++) windowed[i] = (signal[offset + i] ?? 0) * window[i];
    this.fft.realTransform(bins, windowed);
    for (let i = 0; i < amplitudes.length; i++) {
      amplitudes[i] = Math.sqrt(bins[2 * i] ** 2 + bins[2 * i + 1] ** 2);
    }
    return amplitudes;
  }
}

const analyserOf = keepingLast((size) => new SpectrumAnalyser(size));

/** Amplitudes from DC up to Nyquist: bin `i` is at `i / result.length`. The length is a power of two. */
export const amplitudeSpectrum = (block: ArrayLike<number>): Float64Array =>
  analyserOf(block.length).analyse(block).slice();

/** The amplitude at exactly `frequency`, in a block of any length. */
export function levelAt(block: ArrayLike<number>, frequency: number): number {
  const window = windowOf(block.length);
  let real = 0;
  let imaginary = 0;
  for (let i = 0; i < block.length; i++) {
    const value = block[i] * window[i];
    real += value * Math.cos(Math.PI * frequency * i);
    imaginary += value * Math.sin(Math.PI * frequency * i);
  }
  return Math.hypot(real, imaginary);
}

export interface SpurOptions {
  /** Components above this frequency do not count. */
  passband?: number;
  /** Nor do those within this many bins of a wanted frequency. */
  guardBins?: number;
}

/** The amplitude of the strongest component that is not one of the `wanted` frequencies. */
export function worstSpur(
  block: ArrayLike<number>,
  wanted: readonly number[],
  { passband = 0.9, guardBins = 10 }: SpurOptions = {},
): number {
  const amplitudes = analyserOf(block.length).analyse(block);
  const wantedBins = wanted.map((frequency) => frequency * amplitudes.length);
  let worst = 0;
  for (let bin = 0; bin < passband * amplitudes.length; bin++) {
    // Written so that a NaN in the block comes out as NaN, not as silence.
    if (amplitudes[bin] <= worst) continue;
    if (wantedBins.every((centre) => Math.abs(bin - centre) > guardBins)) worst = amplitudes[bin];
  }
  return worst;
}
