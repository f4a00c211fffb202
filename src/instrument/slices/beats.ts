// Guesses the tempo of a loop, from its name, its length and its hits.
import type { Instrument } from '../instrument';
import { PARAMETERS } from '../parameters';
import { clamp, type Frames, type Seconds } from '../units';
import type { Hit, Region } from './cuts';

export interface Pulse {
  tempoBpm: number;
  /** The frame of the first beat. */
  origin: Frames;
  /** There is little doubt, but for half or twice the tempo. */
  isClear: boolean;
}

const [SLOWEST, FASTEST] = [60, 200];
/** Of a tempo and its double, the one nearer to this is taken. */
const LIKELIEST = 112;
/** How far a drummer strays from the grid. */
const LOOSENESS: Seconds = 0.014;
/** Where hits fall in an eighth note, and how well each place speaks for a tempo: on it, a sixteenth, a swung one. */
const PLACES = [
  [0, 1],
  [1, 1],
  [0.5, 0.8],
  [0.58, 0.7],
  [0.66, 0.6],
];
const HEARD: Seconds = 20;
const SEARCH_STEP = 1.0005;
const FEWEST_HITS = 6;
const CLEAR_FIT = 0.72;
/** A tempo that does not come from the length is one of thousands, so it has to fit better. */
const SEARCH_HANDICAP = 0.1;
/** A first hit that comes this soon is the first beat, played a little late. */
const LATE_START: Seconds = 0.02;

const numberOf = (text: string): number => Number(text.replace(',', '.'));

/** As in "Funk 96bpm.wav" or "BPM_128". */
export function tempoInName(name: string): number | null {
  const match =
    /(?<!\d)(\d{2,3}(?:[.,]\d+)?)[\s_-]*bpm/i.exec(name) ??
    /bpm[\s_=-]*(\d{2,3}(?:[.,]\d+)?)(?!\d)/i.exec(name);
  const tempoBpm = match ? numberOf(match[1]) : NaN;
  return tempoBpm >= PARAMETERS.tempoBpm.min && tempoBpm <= PARAMETERS.tempoBpm.max ? tempoBpm : null;
}

/** From 0 to 1. Loud hits count for more. */
function fitOf(hits: Hit[], origin: Frames, tempoBpm: number, sampleRate: number): number {
  const eighth = 30 / tempoBpm;
  let [sum, weights] = [0, 0];
  for (const { frame, faintness } of hits) {
    const place = ((frame - origin) / sampleRate / eighth + 1) % 1;
    const worths = PLACES.map(
      ([at, worth]) => worth * Math.exp(-0.5 * (((place - at) * eighth) / LOOSENESS) ** 2),
    );
    sum += (1 - faintness) ** 2 * Math.max(...worths);
    weights += (1 - faintness) ** 2;
  }
  return weights > 0 ? sum / weights : 0;
}

/** The numbers of beats that a loop may have, each with how much less likely it is than 4, 8 or 16. */
function* loopBeats(seconds: Seconds): Generator<[beats: number, doubt: number]> {
  for (let beats = Math.ceil((seconds * SLOWEST) / 60); beats <= (seconds * FASTEST) / 60; beats++) {
    if (Number.isInteger(Math.log2(beats))) yield [beats, beats < 4 ? 0.05 : 0];
    else if (beats % 4 === 0 || beats % 3 === 0) yield [beats, beats % 4 === 0 ? 0.06 : 0.09];
  }
}

export function guessPulse(name: string, region: Region, allHits: Hit[]): Pulse {
  const { start, end, sampleRate } = region;
  const first = allHits[0]?.frame ?? start;
  const hits = allHits.filter(({ frame }) => frame - first < HEARD * sampleRate);
  const downbeat = first - start < LATE_START * sampleRate ? start : first;
  const numbers = name.match(/\d+(?:\.\d+)?/g)?.map(Number) ?? [];
  const named = tempoInName(name);

  let best = { tempoBpm: named ?? 120, origin: downbeat, isClear: named !== null, score: -Infinity };
  function consider(tempoBpm: number, origin: Frames, doubt: number, isNamed = false): void {
    const fit = fitOf(hits, origin, tempoBpm, sampleRate) - doubt;
    const score = fit + (isNamed ? 1 : 0) - 0.25 * Math.log2(tempoBpm / LIKELIEST) ** 2;
    const isClear = isNamed || (hits.length >= FEWEST_HITS && fit >= CLEAR_FIT);
    if (score > best.score) best = { tempoBpm, origin, isClear, score };
  }

  for (const origin of new Set([start, downbeat])) {
    const seconds = (end - origin) / sampleRate;
    if (named !== null) consider(named, origin, origin === downbeat ? 0 : 0.02, true);
    else
      for (const [beats, doubt] of loopBeats(seconds)) {
        const tempoBpm = (60 * beats) / seconds;
        // A bare number in the name counts where the length bears it out.
        consider(
          tempoBpm,
          origin,
          doubt,
          numbers.some((number) => Math.abs(number / tempoBpm - 1) < 0.002),
        );
      }
  }
  if (named === null && hits.length >= FEWEST_HITS) {
    for (let tempoBpm = SLOWEST; tempoBpm <= FASTEST; tempoBpm *= SEARCH_STEP)
      consider(tempoBpm, first, SEARCH_HANDICAP);
  }
  return { tempoBpm: Math.round(100 * best.tempoBpm) / 100, origin: best.origin, isClear: best.isClear };
}

export function withTempo(instrument: Instrument, tempoBpm: number): Instrument {
  const { min, max } = PARAMETERS.tempoBpm;
  return { ...instrument, parameters: { ...instrument.parameters, tempoBpm: clamp(tempoBpm, min, max) } };
}
