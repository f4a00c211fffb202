// Waves that repeat exactly.
import FFT from 'fft.js';
import type { Frames, Hertz, MidiNote } from '../../instrument/units';
import { FULL_RATE, PASSBAND, TURN } from './synthesis';

export const noteOf = (hz: Hertz): MidiNote => 69 + 12 * Math.log2(hz / 440);

export interface Harmonic {
  /** A whole number: how often it turns in one period. */
  cycles: number;
  amplitude: number;
  /** In turns; 0 is a sine. */
  phase: number;
}

/** One period of a sum of harmonics, which loops without a seam. `frames` is a power of two. */
export function period(frames: Frames, harmonics: Harmonic[]): Float32Array {
  const spectrum = new Float64Array(2 * frames);
  for (const { cycles, amplitude, phase } of harmonics) {
    if (cycles > PASSBAND * frames) continue;
    spectrum[2 * cycles] += frames * amplitude * Math.cos(TURN * phase);
    spectrum[2 * cycles + 1] += frames * amplitude * Math.sin(TURN * phase);
  }
  const signal = new Float64Array(2 * frames);
  new FFT(frames).inverseTransform(signal, spectrum);
  return new Float32Array(frames).map((_, i) => signal[2 * i + 1]);
}

/** The numbers of the harmonics of `hz` that lie in the passband, from 1. */
export const harmonicNumbers = (hz: Hertz, rate: Hertz = FULL_RATE): number[] =>
  Array.from({ length: Math.floor((PASSBAND * rate) / hz) }, (_, i) => i + 1);
