// Minimax design of linear-phase FIR filters by the Remez exchange, after Parks and McClellan,
// "Chebyshev Approximation for Nonrecursive Digital Filters with Linear Phase".

/** Frequencies are fractions of Nyquist. */
export interface Band {
  from: number;
  to: number;
  gain(frequency: number): number;
  /** How much an error counts here. */
  weight(frequency: number): number;
}

interface Point {
  band: Band;
  frequency: number;
}

interface Extremum extends Point {
  error: number;
}

type Amplitude = (frequency: number) => number;

const MAX_EXCHANGES = 100;
const STEPS_PER_RIPPLE = 16;
/** The search ends when the worst error is within this part of the least that is possible. */
const TOLERANCE = 1e-4;

/** The taps that make the largest weighted error least. `length` is odd; bands ascend. */
export function remez(length: number, bands: Band[]): Float64Array {
  if (length % 2 !== 1) throw new RangeError(`A Remez design needs an odd length, not ${length}`);
  const size = (length + 3) / 2;
  let reference = spreadOver(bands, size);
  for (let exchange = 0; exchange < MAX_EXCHANGES; exchange++) {
    const { amplitude, ripple } = fitAlternating(reference);
    const extrema = bands.flatMap((band) => extremaIn(band, reference, amplitude));
    const worst = Math.max(...extrema.map(({ error }) => Math.abs(error)));
    if (worst <= ripple * (1 + TOLERANCE)) return tapsOf(amplitude, length);
    reference = strongestAlternating(extrema, size);
    if (reference.length < size) break;
  }
  throw new Error(`The Remez design of ${length} taps did not converge`);
}

/** A first guess: evenly spaced points, with both edges of every band among them. */
function spreadOver(bands: Band[], size: number): Point[] {
  let widthLeft = bands.reduce((sum, { from, to }) => sum + to - from, 0);
  let gapsLeft = size - bands.length;
  return bands.flatMap((band) => {
    const width = band.to - band.from;
    const gaps = Math.min(gapsLeft, Math.ceil((gapsLeft * width) / widthLeft) + 1);
    widthLeft -= width;
    gapsLeft -= gaps;
    return Array.from({ length: gaps + 1 }, (_, i) => ({
      band,
      frequency: i === gaps ? band.to : band.from + (width * i) / gaps,
    }));
  });
}

/** The response whose weighted error is `ripple`, with alternating signs, at the reference points. */
function fitAlternating(reference: Point[]): { amplitude: Amplitude; ripple: number } {
  const nodes = Float64Array.from(reference, ({ frequency }) => Math.cos(Math.PI * frequency));
  // Barycentric weights. The factor of 2 keeps a product of hundreds of terms near 1.
  const shares = nodes.map((x, i) => 1 / nodes.reduce((p, y, j) => (i === j ? p : 2 * p * (x - y)), 1));
  const gains = reference.map(({ band, frequency }) => band.gain(frequency));
  const swings = reference.map(({ band, frequency }, i) => (-1) ** i / band.weight(frequency));
  const weighted = (values: number[]): number => values.reduce((sum, v, i) => sum + v * shares[i], 0);
  const ripple = weighted(gains) / weighted(swings);
  const values = Float64Array.from(gains, (gain, i) => gain - ripple * swings[i]);

  const amplitude: Amplitude = (frequency) => {
    const x = Math.cos(Math.PI * frequency);
    let numerator = 0;
    let denominator = 0;
    for (let i = 0; i < nodes.length; i++) {
      if (x === nodes[i]) return values[i];
      const term = shares[i] / (x - nodes[i]);
      numerator += term * values[i];
      denominator += term;
    }
    return numerator / denominator;
  };
  return { amplitude, ripple: Math.abs(ripple) };
}

/** The grid follows the reference, so it resolves the narrow ripples beside a transition band. */
function extremaIn(band: Band, reference: Point[], amplitude: Amplitude): Extremum[] {
  const inside = reference.filter((point) => point.band === band).map((point) => point.frequency);
  const knots = [...new Set([band.from, ...inside, band.to])];
  const grid = knots.flatMap((knot, i) =>
    i === knots.length - 1
      ? [knot]
      : Array.from(
          { length: STEPS_PER_RIPPLE },
          (_, j) => knot + ((knots[i + 1] - knot) * j) / STEPS_PER_RIPPLE,
        ),
  );
  const errors = grid.map((f) => band.weight(f) * (band.gain(f) - amplitude(f)));
  return errors.flatMap((error, i) => {
    const isPassed = (neighbour = error): boolean => Math.sign(error) * (neighbour - error) > 0;
    return isPassed(errors[i - 1]) || isPassed(errors[i + 1]) ? [] : [{ band, frequency: grid[i], error }];
  });
}

function strongestAlternating(extrema: Extremum[], size: number): Extremum[] {
  const kept: Extremum[] = [];
  const strength = (i: number): number => Math.abs(kept[i].error);
  for (const extremum of extrema) {
    const last = kept.length - 1;
    if (last < 0 || kept[last].error > 0 !== extremum.error > 0) kept.push(extremum);
    else if (Math.abs(extremum.error) > strength(last)) kept[last] = extremum;
  }
  // Signs still alternate after an end is dropped, or two neighbours are.
  while (kept.length > size) {
    const last = kept.length - 1;
    const weakest = kept.reduce((best, _, i) => (strength(i) < strength(best) ? i : best), 0);
    if (kept.length === size + 1 || weakest === 0 || weakest === last) {
      kept.splice(strength(0) < strength(last) ? 0 : last, 1);
    } else {
      kept.splice(strength(weakest - 1) < strength(weakest + 1) ? weakest - 1 : weakest, 2);
    }
  }
  return kept;
}

/** The inverse Fourier transform of a real, even response. */
function tapsOf(amplitude: Amplitude, length: number): Float64Array {
  const centre = (length - 1) / 2;
  const samples = Array.from({ length: centre + 1 }, (_, k) => (k ? 2 : 1) * amplitude((2 * k) / length));
  return Float64Array.from({ length }, (_, i) => {
    const angle = (2 * Math.PI * Math.abs(i - centre)) / length;
    return samples.reduce((sum, sample, k) => sum + sample * Math.cos(angle * k), 0) / length;
  });
}
