import type { JSX } from 'react';
import { PARAMETERS, type InstrumentParameters } from '../../instrument/parameters';
import { NOTE_LENGTHS, type NoteLength } from '../../instrument/tempo';
import { setControl, useControl } from '../../state/controls';
import { ControlKnob, Knob, Section, Select } from '../controls';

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

/** The rate while it is synced. It steps through the note lengths, faster to the right. */
function LengthKnob({ length }: { length: NoteLength }): JSX.Element {
  return (
    <Knob
      label="Oscillator note length"
      caption="Rate"
      min={0}
      max={NOTE_LENGTHS.length - 1}
      value={NOTE_LENGTHS.indexOf(length)}
      initial={NOTE_LENGTHS.indexOf('1/4')}
      format={(index) => NOTE_LENGTHS[index]}
      parse={(text) => {
        const index = NOTE_LENGTHS.findIndex((each) => each.toLowerCase() === text.trim().toLowerCase());
        return index < 0 ? null : index;
      }}
      onChange={(index) => setControl('lfoSync', NOTE_LENGTHS[index])}
    />
  );
}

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
        {sync === 'off' ? <ControlKnob id="lfoRateHz" caption="Rate" /> : <LengthKnob length={sync} />}
        <ControlKnob id="lfoFilterSemitones" caption="Filter" />
        <ControlKnob id="lfoVolume" caption="Volume" />
        <ControlKnob id="lfoPan" caption="Pan" />
      </div>
    </Section>
  );
}
