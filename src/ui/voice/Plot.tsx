import type { JSX } from 'react';
import './plot.css';

interface PlotProps {
  /** Both coordinates run from 0 to 1, from the bottom left. */
  points: [x: number, y: number][];
  /** Where faint upright lines stand. */
  marks: number[];
  dimmed?: boolean;
}

/** A small curve that pictures the knobs beside it. They say the same in words, so it is not spoken. */
export function Plot({ points, marks, dimmed }: PlotProps): JSX.Element {
  const line = points.map(([x, y]) => `${x.toFixed(4)} ${(1 - y).toFixed(4)}`).join('L');
  return (
    <div className={`display curve ${dimmed ? 'dimmed' : ''}`} aria-hidden="true">
      <svg viewBox="0 0 1 1" preserveAspectRatio="none">
        <path className="curve-marks" d={marks.map((x) => `M${x} -1V2`).join('')} />
        <path className="curve-area" d={`M0 1L${line}L1 1Z`} />
        <path className="curve-line" d={`M${line}`} />
      </svg>
    </div>
  );
}
