import { decibels } from '../../src/dsp/decibels';
import { amplitudeSpectrum, levelAt, worstSpur } from '../../src/dsp/spectrum';

export interface Sound {
  left: Float32Array;
  right: Float32Array;
  sampleRate: number;
}

export const cents = (hz: number, referenceHz: number) => 1200 * Math.log2(hz / referenceHz);

export const peakDb = ({ left }: Sound) => decibels(left.reduce((peak, x) => Math.max(peak, Math.abs(x)), 0));

/** The level of the component at `hz`; a full-scale sine is 0 dB. */
export const levelDb = ({ left, sampleRate }: Sound, hz: number) =>
  decibels(levelAt(left, (2 * hz) / sampleRate));

/** The frequency of the strongest component, or 0 in silence. The length must be a power of two. */
export function pitchHz({ left, sampleRate }: Sound) {
  const spectrum = amplitudeSpectrum(left);
  const bin = spectrum.indexOf(Math.max(...spectrum));
  if (spectrum[bin] < 1e-6) return 0;
  const [below, top, above] = [-1, 0, 1].map((offset) => decibels(spectrum[bin + offset]));
  return ((bin + (0.5 * (below - above)) / (below - 2 * top + above)) * sampleRate) / left.length;
}

/** The strongest component other than the tone at `hz`, against that tone. */
export function spurDb(sound: Sound, hz: number) {
  return decibels(worstSpur(sound.left, [(2 * hz) / sound.sampleRate])) - levelDb(sound, hz);
}

/** How far and how fast the pitch of a sine swings, from the times of its zero crossings. */
export function vibrato({ left, sampleRate }: Sound) {
  const CYCLES = 4;
  const crossings: number[] = [];
  for (let i = 1; i < left.length; i++) {
    if (left[i - 1] < 0 && left[i] >= 0) crossings.push((i - left[i] / (left[i] - left[i - 1])) / sampleRate);
  }
  const pitches = crossings.slice(CYCLES).map((seconds, i) => cents(CYCLES / (seconds - crossings[i]), 1));
  const [low, high] = [Math.min(...pitches), Math.max(...pitches)];
  const middle = (low + high) / 2;
  const passes = crossings.filter(
    (_, i) => pitches[i] < middle !== pitches[i + 1] < middle && i + 1 < pitches.length,
  );
  return { depthCents: (high - low) / 2, rateHz: (passes.length - 1) / 2 / (passes.at(-1)! - passes[0]) };
}
