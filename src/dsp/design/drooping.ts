// A short interpolator that is deaf to images but not flat, and the emphasis that makes up for it beforehand.
// Non-uniform FFTs interpolate in the same way.
// Frequencies are fractions of the Nyquist of what the interpolator reads.
import { leastSquares } from './least-squares';

export interface DroopingSpec {
  taps: number;
  /** Of the Kaiser window whose spectrum is the droop. */
  beta: number;
  /** Up to here, all phases have the same gain. Whatever they differ by would be a spur. */
  cleanEdge: number;
  /** Up to here, the emphasis makes it flat. */
  passEdge: number;
}

const FIT_POINTS = 20;

/** Crowded towards the edge as Chebyshev's nodes are, which spreads a fit's error almost evenly. */
const frequenciesUpTo = (edge: number): number[] =>
  Array.from({ length: FIT_POINTS }, (_, i) => edge * Math.cos((Math.PI * (i + 0.5)) / (2 * FIT_POINTS)));

/** The interpolator's gain, which is 1 at DC. */
function droopAt({ taps, beta }: DroopingSpec, frequency: number): number {
  const root = Math.sqrt(beta ** 2 - ((Math.PI * frequency * taps) / 2) ** 2);
  return (Math.sinh(root) / root) * (beta / Math.sinh(beta));
}

/** The weights for a time from 0 to 1 after the sample under tap `taps / 2 − 1`. Each time is fitted by itself. */
export function droopingInterpolator(spec: DroopingSpec): (time: number) => number[] {
  const frequencies = frequenciesUpTo(spec.cleanEdge);
  const tonesAt = (time: number): number[] => [
    ...frequencies.map((frequency) => Math.cos(Math.PI * frequency * time)),
    ...frequencies.map((frequency) => Math.sin(Math.PI * frequency * time)),
  ];
  const emphasised = (value: number, i: number): number => value / droopAt(spec, frequencies[i % FIT_POINTS]);
  const fit = leastSquares(
    Array.from({ length: spec.taps }, (_, tap) => tonesAt(tap - spec.taps / 2 + 1).map(emphasised)),
  );
  return (time) => fit(tonesAt(time));
}

/** The `2 * wing + 1` symmetric taps whose gain is the droop's inverse. */
export function emphasisFor(spec: DroopingSpec, wing: number): Float64Array {
  const frequencies = frequenciesUpTo(spec.passEdge);
  const columns = Array.from({ length: wing + 1 }, (_, tap) =>
    frequencies.map(
      (frequency) => (tap ? 2 : 1) * Math.cos(Math.PI * frequency * tap) * droopAt(spec, frequency),
    ),
  );
  const half = leastSquares(columns)(frequencies.map(() => 1));
  return Float64Array.from({ length: 2 * wing + 1 }, (_, i) => half[Math.abs(i - wing)]);
}
