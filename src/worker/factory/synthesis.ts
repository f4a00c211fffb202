// The few tools from which every factory sound is made. All of them are deterministic.
import FFT from 'fft.js';
import type { Frames, Hertz, MidiNote, Seconds } from '../../instrument/units';

export const RATE: Hertz = 48000;
/** The resampler's passband ends here, so nothing is synthesised above it. */
export const TOP_HZ: Hertz = 0.45 * RATE;

const TURN = 2 * Math.PI;
const LN_1000 = Math.log(1000);

export const hertzOf = (note: MidiNote): Hertz => 440 * 2 ** ((note - 69) / 12);
export const noteOf = (hz: Hertz): MidiNote => 69 + 12 * Math.log2(hz / 440);
export const silence = (seconds: Seconds): Float32Array => new Float32Array(Math.round(seconds * RATE));

/** What a level is multiplied by each frame, to fall 60 dB in `ringSeconds`. */
export const decayPerFrame = (ringSeconds: Seconds): number => Math.exp(-LN_1000 / (ringSeconds * RATE));

/** Numbers from −1 to 1, by xorshift. */
export function randomSource(seed: number): () => number {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state / 2 ** 31;
  };
}

/** Adds a sine that starts at zero and falls 60 dB in `ringSeconds`, until it has fallen 120 dB. */
export function addRinging(signal: Float32Array, hz: Hertz, amplitude: number, ringSeconds: Seconds): void {
  if (hz > TOP_HZ) return;
  const angle = (TURN * hz) / RATE;
  const decay = decayPerFrame(ringSeconds);
  const [feedback, damping] = [2 * decay * Math.cos(angle), decay * decay];
  const end = Math.min(signal.length, 2 * ringSeconds * RATE);
  let previous = 0;
  let present = amplitude * decay * Math.sin(angle);
  for (let i = 1; i < end; i++) {
    signal[i] += present;
    const next = feedback * present - damping * previous;
    previous = present;
    present = next;
  }
}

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
    if ((cycles * RATE) / frames > TOP_HZ) continue;
    spectrum[2 * cycles] += frames * amplitude * Math.cos(TURN * phase);
    spectrum[2 * cycles + 1] += frames * amplitude * Math.sin(TURN * phase);
  }
  const signal = new Float64Array(2 * frames);
  new FFT(frames).inverseTransform(signal, spectrum);
  return new Float32Array(frames).map((_, i) => signal[2 * i + 1]);
}

/** The numbers of the harmonics of `hz` that lie in the passband, from 1. */
export const harmonicNumbers = (hz: Hertz): number[] =>
  Array.from({ length: Math.floor(TOP_HZ / hz) }, (_, i) => i + 1);

/** Adds noise around `hz` that falls 60 dB in `ringSeconds`. */
export function addNoise(
  signal: Float32Array,
  { hz, q = 0.7, amplitude, ringSeconds }: { hz: Hertz; q?: number; amplitude: number; ringSeconds: Seconds },
  random: () => number,
): void {
  // A band-pass biquad with unity gain at its centre.
  const angle = (TURN * hz) / RATE;
  const width = Math.sin(angle) / (2 * q);
  const [gain, feedback, damping] = [width, 2 * Math.cos(angle), 1 - width].map(
    (value) => value / (1 + width),
  );
  const decay = decayPerFrame(ringSeconds);
  const end = Math.min(signal.length, 2 * ringSeconds * RATE);
  let [level, previous, earlier] = [amplitude, 0, 0];
  for (let i = 0; i < end; i++, level *= decay) {
    const present = random() + feedback * previous - damping * earlier;
    signal[i] += level * gain * (present - earlier);
    earlier = previous;
    previous = present;
  }
}

/** Brings the last part of a signal down to nothing, on a raised cosine. */
export function fadeOut(signal: Float32Array, share = 0.3): Float32Array {
  const frames = Math.round(signal.length * share);
  for (let i = 0; i < frames; i++)
    signal[signal.length - 1 - i] *= Math.sin((Math.PI * i) / (2 * frames)) ** 2;
  return signal;
}
