import type { JSX } from 'react';
import { PARAMETERS, type InstrumentParameters } from '../../instrument/parameters';
import { setControl, useControl } from '../../state/controls';
import { ControlKnob, Section, Select } from '../controls';

const SHAPE_LABELS: Record<InstrumentParameters['lfoShape'], string> = {
  sine: 'Sine',
  triangle: 'Triangle',
  square: 'Square',
  'saw-down': 'Saw down',
  'saw-up': 'Saw up',
  random: 'Random',
};
const SHAPES = PARAMETERS.lfoShape.choices.map((value) => ({ value, label: SHAPE_LABELS[value] }));
const SYNCS = PARAMETERS.lfoSync.choices.map((value) => ({
  value,
  label: value === 'off' ? 'No sync' : value,
}));

export function OscillatorSection(): JSX.Element {
  const shape = useControl('lfoShape');
  const sync = useControl('lfoSync');
  const choices = (
    <>
      <Select
        label="Oscillator shape"
        hideLabel
        value={shape}
        options={SHAPES}
        onChange={(value) => setControl('lfoShape', value)}
      />
      <Select
        label="Oscillator sync"
        hideLabel
        value={sync}
        options={SYNCS}
        onChange={(value) => setControl('lfoSync', value)}
      />
    </>
  );
  return (
    <Section title="Oscillator" className="oscillator" actions={choices}>
      <div className="knobs">
        <ControlKnob id="lfoRateHz" caption="Rate" format={sync === 'off' ? undefined : () => sync} />
        <ControlKnob id="lfoFilterSemitones" caption="Filter" />
        <ControlKnob id="lfoVolume" caption="Volume" />
        <ControlKnob id="lfoPan" caption="Pan" />
      </div>
    </Section>
  );
}
