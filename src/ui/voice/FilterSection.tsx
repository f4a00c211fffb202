import type { JSX, ReactNode } from 'react';
import { fromDecibels } from '../../dsp/decibels';
import { PARAMETERS, type InstrumentParameters } from '../../instrument/parameters';
import { clamp, type Decibels } from '../../instrument/units';
import { setParameter, usePatch } from '../../state/patch';
import { positionOf } from '../../state/taper';
import { ControlKnob, Section, Segmented } from '../controls';
import { Plot, type Point } from './Plot';
import { PlotHandle } from './PlotHandle';

const TYPES = [
  { value: 'off', label: 'Off' },
  { value: 'lowpass', label: 'Low' },
  { value: 'bandpass', label: 'Band' },
  { value: 'highpass', label: 'High' },
] as const;

const AXIS = PARAMETERS.cutoffHz;
const SHOWN_DB = { low: -42, high: 30 };
const POINTS = 120;

const heightOf = (db: Decibels): number => clamp((db - SHOWN_DB.low) / (SHOWN_DB.high - SHOWN_DB.low), 0, 1);

/** The two-pole prototype's magnitude, over the range of the cutoff knob. */
function response({ filterType, cutoffHz, resonanceDb }: InstrumentParameters): Point[] {
  const q = Math.SQRT1_2 * fromDecibels(resonanceDb);
  const places = Array.from({ length: POINTS + 1 }, (_, i) => i / POINTS);
  return [...places, positionOf(AXIS, cutoffHz)]
    .sort((a, b) => a - b)
    .map((x) => {
      const w = (AXIS.min * (AXIS.max / AXIS.min) ** x) / cutoffHz;
      const poles = Math.hypot(1 - w * w, w / q);
      const zeros = { off: poles, lowpass: 1, bandpass: w / q, highpass: w * w }[filterType];
      return [x, heightOf(20 * Math.log10(zeros / poles))];
    });
}

/** `children` are more knobs. */
export function FilterSection({
  className,
  children,
}: {
  className?: string;
  children?: ReactNode;
}): JSX.Element {
  const parameters = usePatch(({ patch }) => patch.instrument.parameters);
  const { filterType, cutoffHz, resonanceDb } = parameters;
  const dimmed = filterType === 'off';
  const type = (
    <Segmented
      label="Filter type"
      hideLabel
      value={filterType}
      options={TYPES}
      onChange={(value) => setParameter('filterType', value)}
    />
  );
  return (
    <Section title="Filter" className={className} actions={type}>
      <div className="plotted">
        <Plot
          points={response(parameters)}
          marks={[100, 1000, 10000].map((hz) => positionOf(AXIS, hz))}
          dimmed={dimmed}
        >
          <PlotHandle
            label="Filter corner"
            at={[positionOf(AXIS, cutoffHz), heightOf(resonanceDb)]}
            across={{ id: 'cutoffHz', value: cutoffHz }}
            upward={{
              id: 'resonanceDb',
              value: resonanceDb,
              share: heightOf(PARAMETERS.resonanceDb.max) - heightOf(0),
            }}
          />
        </Plot>
        <div className="knobs">
          <ControlKnob id="cutoffHz" dimmed={dimmed} />
          <ControlKnob id="resonanceDb" dimmed={dimmed} />
          {children}
        </div>
      </div>
    </Section>
  );
}
