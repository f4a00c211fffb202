import { decibels } from '../decibels';

type Gain = (frequency: number) => number;

/** The real response of symmetric taps. `oversampling` taps span one frame of the frequency's rate. */
export const firGain =
  (taps: ArrayLike<number>, oversampling = 1): Gain =>
  (frequency) => {
    const centre = (taps.length - 1) / 2;
    let sum = taps[centre];
    for (let i = 1; i <= centre; i++) {
      sum += 2 * taps[centre + i] * Math.cos((Math.PI * frequency * i) / oversampling);
    }
    return sum;
  };

/** The phases of the two allpass branches of a polyphase half-band, the second with its delay. */
export function branchPhases(coefficients: readonly number[], frequency: number) {
  const angle = 2 * Math.PI * frequency;
  const phases = [0, -angle / 2];
  coefficients.forEach((c, i) => {
    phases[i % 2] += 2 * Math.atan2(c * Math.sin(angle), 1 + c * Math.cos(angle)) - angle;
  });
  return phases;
}

export const halfBandGain =
  (coefficients: readonly number[]): Gain =>
  (frequency) => {
    const [even, odd] = branchPhases(coefficients, frequency);
    return Math.cos((even - odd) / 2);
  };

export const span = (from: number, to: number, steps: number) =>
  Array.from({ length: steps + 1 }, (_, i) => from + ((to - from) * i) / steps);

export const peakDb = (gain: Gain, from: number, to: number, steps = 2000) =>
  Math.max(...span(from, to, steps).map((frequency) => decibels(gain(frequency))));

/** From the lowest gain to the highest, between DC and `edge`. */
export function rippleDb(gain: Gain, edge: number) {
  const gains = span(0, edge, 300).map((frequency) => decibels(gain(frequency)));
  return Math.max(...gains) - Math.min(...gains);
}
