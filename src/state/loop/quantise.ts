import { beatsOf } from '../../instrument/tempo';

export const GRIDS = ['off', '1/4', '1/8', '1/8T', '1/16', '1/16T', '1/32'] as const;
export type Grid = (typeof GRIDS)[number];

export interface Quantising {
  grid: Grid;
  /** How much of the way to the grid a note is moved. */
  strength: number;
  /** The share of each pair of steps that the first takes: a half is straight, and two thirds a shuffle. */
  swing: number;
}

export const SWING = { min: 0.5, max: 0.75 };
export const USUAL_QUANTISING: Quantising = { grid: '1/16', strength: 1, swing: SWING.min };

/** Only steps that pair up within a beat can. */
export const canSwing = (grid: Grid): boolean => grid === '1/8' || grid === '1/16' || grid === '1/32';

/** An offbeat goes to the swung step whether it was played straight or swung. */
export function quantised(beat: number, { grid, strength, swing }: Quantising): number {
  if (grid === 'off') return beat;
  const pair = 2 * beatsOf(grid);
  const offbeat = canSwing(grid) ? swing : 0.5;
  const first = Math.floor(beat / pair);
  const share = beat / pair - first;
  const step = share < 0.25 ? 0 : share < (offbeat + 1) / 2 ? offbeat : 1;
  return beat + strength * ((first + step) * pair - beat);
}
