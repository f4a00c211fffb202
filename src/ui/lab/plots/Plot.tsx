import { useRef, type JSX, type PointerEvent, type ReactNode } from 'react';
import { HEAT_COLOURS } from './heat';
import './plot.css';
import { FLOOR_DB, signed, type Axis } from './scales';

interface PlotProps {
  title: ReactNode;
  /** What the picture shows, for those who cannot see it. */
  description: string;
  /** Shown at the right of the title. */
  aside?: ReactNode;
  x: Axis;
  y: Axis;
  children: ReactNode;
}

const percent = (place: number): string => `${100 * place}%`;

/** The frame of a plot. Its axes are ordinary text that React draws once; its children hold the data. */
export function Plot({ title, description, aside, x, y, children }: PlotProps): JSX.Element {
  const readout = useRef<HTMLSpanElement>(null);
  const show = (text: string): void => readout.current?.replaceChildren(text);
  function point({ currentTarget, clientX, clientY }: PointerEvent): void {
    const { left, bottom, width, height } = currentTarget.getBoundingClientRect();
    const values = [x.read?.((clientX - left) / width), y.read?.((bottom - clientY) / height)];
    show(values.filter(Boolean).join(', '));
  }

  return (
    <figure className="display plot">
      <figcaption>
        <span className="legend">{title}</span>
        <span className="hint">{y.unit}</span>
        {aside && <span className="hint plot-aside">{aside}</span>}
      </figcaption>
      <div
        className="plot-area"
        role="img"
        aria-label={description}
        onPointerMove={point}
        onPointerLeave={() => show('')}
      >
        {children}
        {y.ticks.map(({ place, label }) => (
          <span key={label} className="plot-row" style={{ bottom: percent(place) }} data-label={label} />
        ))}
        {x.ticks.map(({ place, label }) => (
          <span key={label} className="plot-column" style={{ left: percent(place) }} data-label={label} />
        ))}
      </div>
      <div className="hint plot-foot">
        <span ref={readout} />
        {x.unit}
      </div>
    </figure>
  );
}

export function HeatKey(): JSX.Element {
  return (
    <>
      {signed(FLOOR_DB)}
      <span
        className="heat heat-key"
        style={{ background: `linear-gradient(to right, ${HEAT_COLOURS.join()})` }}
      />
      0 dB
    </>
  );
}
