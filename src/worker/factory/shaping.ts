// What is done to a signal once its partials are in it, and the curves that weigh those.
import type { Decibels, Hertz, Seconds } from '../../instrument/units';
import { peakOf } from './loudness';
import type { Signal } from './synthesis';

/** A resonance of a body, or with a negative gain a dip. */
export type Formant = [hz: Hertz, gainDb: Decibels, octaves: number];

/** A body's resonances stay where they are, whatever note excites them. */
export const gainOfFormants = (formants: Formant[], at: Hertz): number =>
  10 **
  (formants.reduce(
    (db, [hz, gainDb, octaves]) => db + gainDb * Math.exp(-((Math.log2(at / hz) / octaves) ** 2)),
    0,
  ) /
    20);

/** Flat up to `cornerHz`, and then falling by 6 dB an octave for each pole. */
export const lowpassGain = (hz: Hertz, cornerHz: Hertz, poles: number): number =>
  (1 + (hz / cornerHz) ** 2) ** (-poles / 2);

/** The part of a signal from a time on. What is added to it is added to the signal. */
export const from = (seconds: Seconds, { rate, values }: Signal): Signal => ({
  rate,
  values: values.subarray(Math.round(seconds * rate)),
});

/** Brings the last part of a signal down to nothing, on a raised cosine. */
export function fadeOut(signal: Signal, share = 0.3): Signal {
  const { values } = signal;
  const frames = Math.round(values.length * share);
  for (let i = 0; i < frames; i++)
    values[values.length - 1 - i] *= Math.sin((Math.PI * i) / (2 * frames)) ** 2;
  return signal;
}

/** Nothing that is struck is in full swing at once. */
export function fadeIn(signal: Signal, seconds: Seconds): Signal {
  const frames = seconds * signal.rate;
  for (let i = 0; i < frames; i++) signal.values[i] *= Math.sin((Math.PI * i) / (2 * frames));
  return signal;
}

/** Rounds off the peaks, as tape does. The highest comes down by 3.5 dB. */
export function saturate(channels: Signal[]): Signal[] {
  const drive = 1.3 / peakOf(channels);
  for (const { values } of channels)
    for (let i = 0; i < values.length; i++) values[i] = Math.tanh(drive * values[i]);
  return channels;
}
