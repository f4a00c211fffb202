import type { JSX, ReactNode } from 'react';
import './plot.css';

/** Both coordinates run from 0 to 1, from the bottom left. */
export type Point = [x: number, y: number];

interface PlotProps {
  points: Point[];
  /** Where faint upright lines stand. */
  marks: number[];
  dimmed?: boolean;
  /** Its handles. */
  children?: ReactNode;
}

/** A small curve that pictures the knobs beside it. They say the same in words, so it is not spoken. */
export function Plot({ points, marks, dimmed, children }: PlotProps): JSX.Element {
  const line = points.map(([x, y]) => `${x.toFixed(4)} ${(1 - y).toFixed(4)}`).join('L');
  return (
    <div className={`display curve ${dimmed ? 'dimmed' : ''}`}>
      <div className="curve-field">
        <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">
          <path className="curve-marks" d={marks.map((x) => `M${x} -1V2`).join('')} />
          <path className="curve-area" d={`M0 1L${line}V1Z`} />
          <path className="curve-line" d={`M${line}`} />
        </svg>
        {children}
      </div>
    </div>
  );
}
