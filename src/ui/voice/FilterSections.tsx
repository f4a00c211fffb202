import type { JSX } from 'react';
import { fromDecibels } from '../../dsp/decibels';
import { adsr } from '../../instrument/adsr';
import { PARAMETERS, type InstrumentParameters } from '../../instrument/parameters';
import { clamp } from '../../instrument/units';
import { KNOBS } from '../../instrument/voice';
import { setParameter, usePatch } from '../../state/patch';
import { positionOf } from '../../state/taper';
import { ControlKnob, Section, Segmented } from '../controls';
import { EnvelopePlot } from './EnvelopePlot';
import { Plot } from './Plot';

const TYPES = [
  { value: 'off', label: 'Off' },
  { value: 'lowpass', label: 'Low' },
  { value: 'bandpass', label: 'Band' },
  { value: 'highpass', label: 'High' },
] as const;

const AXIS = PARAMETERS.cutoffHz;
const SHOWN_DB = { low: -42, high: 30 };
const POINTS = 120;

/** The two-pole prototype's magnitude, over the range of the cutoff knob. */
function response({ filterType, cutoffHz, resonanceDb }: InstrumentParameters): [number, number][] {
  const q = Math.SQRT1_2 * fromDecibels(resonanceDb);
  const places = Array.from({ length: POINTS + 1 }, (_, i) => i / POINTS);
  return [...places, positionOf(AXIS, cutoffHz)]
    .sort((a, b) => a - b)
    .map((x) => {
      const w = (AXIS.min * (AXIS.max / AXIS.min) ** x) / cutoffHz;
      const poles = Math.hypot(1 - w * w, w / q);
      const zeros = { off: poles, lowpass: 1, bandpass: w / q, highpass: w * w }[filterType];
      return [
        x,
        clamp((20 * Math.log10(zeros / poles) - SHOWN_DB.low) / (SHOWN_DB.high - SHOWN_DB.low), 0, 1),
      ];
    });
}

export function FilterSections(): JSX.Element {
  const parameters = usePatch(({ patch }) => patch.instrument.parameters);
  const dimmed = parameters.filterType === 'off';
  const type = (
    <Segmented
      label="Filter type"
      hideLabel
      value={parameters.filterType}
      options={TYPES}
      onChange={(value) => setParameter('filterType', value)}
    />
  );
  return (
    <>
      <Section title="Filter" actions={type}>
        <div className="plotted">
          <Plot
            points={response(parameters)}
            marks={[100, 1000, 10000].map((hz) => positionOf(AXIS, hz))}
            dimmed={dimmed}
          />
          <div className="knobs">
            <ControlKnob id="cutoffHz" dimmed={dimmed} />
            <ControlKnob id="resonanceDb" dimmed={dimmed} />
            <ControlKnob id="filterKeyTracking" caption="Key" dimmed={dimmed} />
            <ControlKnob id="filterVelocitySemitones" caption="Velocity" dimmed={dimmed} />
          </div>
        </div>
      </Section>
      <Section title="Filter envelope">
        <div className="plotted">
          <EnvelopePlot
            envelope={adsr(KNOBS.filterEnvelope, {
              shape: 'settle',
              attackSeconds: parameters.filterAttackSeconds,
              decaySeconds: parameters.filterDecaySeconds,
              sustain: parameters.filterSustain,
              releaseSeconds: parameters.filterReleaseSeconds,
            })}
            dimmed={dimmed || parameters.filterEnvelopeSemitones === 0}
          />
          <div className="knobs">
            <ControlKnob id="filterEnvelopeSemitones" caption="Amount" dimmed={dimmed} />
            <ControlKnob id="filterAttackSeconds" caption="Attack" dimmed={dimmed} />
            <ControlKnob id="filterDecaySeconds" caption="Decay" dimmed={dimmed} />
            <ControlKnob id="filterSustain" caption="Sustain" dimmed={dimmed} />
            <ControlKnob id="filterReleaseSeconds" caption="Release" dimmed={dimmed} />
          </div>
        </div>
      </Section>
    </>
  );
}
