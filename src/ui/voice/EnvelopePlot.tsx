import type { JSX } from 'react';
import type { Seconds } from '../../instrument/units';
import { Plot } from './Plot';

interface EnvelopePlotProps {
  attack: Seconds;
  decay: Seconds;
  sustain: number;
  release: Seconds;
  dimmed?: boolean;
}

const HELD_WIDTH = 0.7;
const CURVE_POINTS = 24;

/** Times are drawn on a squeezed scale, so that a millisecond and half a minute can both be seen. */
const widthOf = (seconds: Seconds): number => 0.03 + Math.log1p(seconds / 0.15) / 3;

export function EnvelopePlot({ attack, decay, sustain, release, dimmed }: EnvelopePlotProps): JSX.Element {
  const decayAt = widthOf(attack);
  const releaseAt = decayAt + widthOf(decay) + HELD_WIDTH;
  const total = releaseAt + widthOf(release);
  const fall = (x: number, width: number, from: number, to: number): [number, number][] =>
    Array.from({ length: CURVE_POINTS + 1 }, (_, i) => {
      const share = i / CURVE_POINTS;
      return [(x + share * width) / total, to + (from - to) * (1 - share) ** 4];
    });
  const points = [
    ...fall(decayAt, widthOf(decay), 1, sustain),
    ...fall(releaseAt, widthOf(release), sustain, 0),
  ];
  return <Plot points={[[0, 0], ...points]} marks={[releaseAt / total]} dimmed={dimmed} />;
}
