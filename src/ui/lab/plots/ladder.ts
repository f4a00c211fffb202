import { clamp } from '../../../instrument/units';
import type { Tick } from './scales';

/** The ladder's ends, in octaves above a ratio of 1. Voices beyond them are drawn at the end. */
const LOWEST_OCTAVE = -2;
const HIGHEST_OCTAVE = 5;
const TOP_RUNG = HIGHEST_OCTAVE - 1;

export const placeOfOctave = (octave: number): number =>
  clamp((octave - LOWEST_OCTAVE) / (HIGHEST_OCTAVE - LOWEST_OCTAVE), 0, 1);

/** The places between which a MIP level is read. */
export function rungOf(level: number): [bottom: number, top: number] {
  const rung = Math.min(level, TOP_RUNG);
  return [rung < 0 ? 0 : placeOfOctave(rung), placeOfOctave(rung + 1)];
}

const LEVELS = Array.from({ length: TOP_RUNG + 2 }, (_, i) => i - 1);

export const RATIO_TICKS: Tick[] = LEVELS.slice(1).map((level) => ({
  place: placeOfOctave(level),
  label: `×${2 ** level}`,
}));

export const RUNG_LABELS: Tick[] = LEVELS.map((level) => ({
  place: rungOf(level)[1],
  label: `level ${String(level).replace('-', '−')}${level === TOP_RUNG ? '+' : ''}`,
}));
