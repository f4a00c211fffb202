// Splits a conversion into stages. One of them has the steep filter, and runs near the lower rate; the
// others need only keep their images and aliases out of the band that it passes.
import { windowedSinc } from '../design/kaiser';

export interface StagePlan {
  /** Doubling or halving; any ratio with a row of taps for each phase; or blending between fewer rows. */
  kind: 'twofold' | 'polyphase' | 'interpolated';
  /** The stage makes `up` frames of every `down`. They have no common factor. */
  up: number;
  down: number;
  /** The filter at a time in input frames. It counts as 0 from `reach`, a whole number, outward. */
  response(time: number): number;
  reach: number;
}

/** Side lobes lie under −140 dB. */
const BETA = 15.5;
/** The steep filter's slope starts here, as a part of the lower Nyquist, and ends at that Nyquist. */
const SLOPE_START = 0.89;
/** Nearer to the lower rate than this, a half-band would cost more than it saves. */
const LEAST_RATIO_TO_HALVE = 2.5;
/** Enough for any two of the usual rates: 11 025 to 32 000 Hz has this many. */
const MOST_EXACT_PHASES = 640;
/** A fractional rate is rounded to these steps, in which sums of floats are exact. */
const STEPS_PER_HERTZ = 1024;
/** The rows of a table are made of pairs of vectors. */
const REACH_MULTIPLE = 4;

const greatestCommonDivisor = (a: number, b: number): number => (b ? greatestCommonDivisor(b, a % b) : a);

/** A low-pass whose slope runs from `passHz` to `stopHz`. */
function stage(fromRate: number, toRate: number, passHz: number, stopHz: number): StagePlan {
  const divisor = greatestCommonDivisor(fromRate, toRate);
  const [up, down] = [toRate / divisor, fromRate / divisor];
  const kind = up * down === 2 ? 'twofold' : up <= MOST_EXACT_PHASES ? 'polyphase' : 'interpolated';
  // The slope is as wide as the main lobe of the window's spectrum.
  const leastReach = (Math.hypot(BETA, Math.PI) * fromRate) / (Math.PI * (stopHz - passHz));
  const multiple = kind === 'twofold' ? 1 : REACH_MULTIPLE;
  const reach = multiple * Math.ceil(leastReach / multiple);
  return { kind, up, down, reach, response: windowedSinc((passHz + stopHz) / fromRate, reach, BETA) };
}

function steepStages(fromRate: number, toRate: number): StagePlan[] {
  const nyquist = Math.min(fromRate, toRate) / 2;
  const steep = (from: number, to: number): StagePlan => stage(from, to, SLOPE_START * nyquist, nyquist);
  const direct = steep(fromRate, toRate);
  if (direct.kind !== 'interpolated') return [direct];
  // Thousands of long rows would be slow to make and to read. At twice the lower rate, short ones do.
  const gentle = (from: number, to: number): StagePlan => stage(from, to, nyquist, 3 * nyquist);
  const between = 4 * nyquist;
  return fromRate < toRate
    ? [steep(fromRate, between), gentle(between, toRate)]
    : [gentle(fromRate, between), steep(between, toRate)];
}

function stagesBetween(fromRate: number, toRate: number): StagePlan[] {
  const [low, high] = [Math.min(fromRate, toRate), Math.max(fromRate, toRate)];
  if (low === high) return [];
  if (high < LEAST_RATIO_TO_HALVE * low) return steepStages(fromRate, toRate);
  const half = high / 2;
  const halfBand = (from: number, to: number): StagePlan => stage(from, to, low / 2, half - low / 2);
  return fromRate < toRate
    ? [...stagesBetween(low, half), halfBand(half, high)]
    : [halfBand(high, half), ...stagesBetween(half, low)];
}

export function planStages(fromRate: number, toRate: number): StagePlan[] {
  const [from, to] = [fromRate, toRate].map((rate) => {
    if (!(rate >= 1 && rate < Infinity)) throw new RangeError(`${rate} Hz is not a sample rate`);
    return Math.round(rate * STEPS_PER_HERTZ) / STEPS_PER_HERTZ;
  });
  return stagesBetween(from, to);
}

/** No output depends on input that is further from it than this many input frames. */
export function reachOf(fromRate: number, toRate: number): number {
  return planStages(fromRate, toRate).reduceRight(
    (later, { up, down, reach }) => reach + Math.ceil((later * down) / up),
    0,
  );
}
