import type { JSX } from 'react';
import '../../state/time/metronome';
import { useMetronome } from '../../state/time/status';
import { ControlKnob, Section, Toggle } from '../controls';

export function TakeTiming(): JSX.Element {
  const { isOn, countsInTakes } = useMetronome();
  return (
    <Section title="Time" className="take-timing">
      <div className="row">
        <ControlKnob id="tempoBpm" compact />
        <div>
          <Toggle label="Metronome" checked={isOn} onChange={(on) => useMetronome.setState({ isOn: on })} />
          <Toggle
            label="Count in"
            checked={countsInTakes}
            onChange={(on) => useMetronome.setState({ countsInTakes: on })}
          />
        </div>
      </div>
    </Section>
  );
}
