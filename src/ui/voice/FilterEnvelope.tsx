import type { JSX } from 'react';
import { adsr } from '../../instrument/adsr';
import { KNOBS } from '../../instrument/voice';
import { usePatch } from '../../state/patch';
import { ControlKnob, Section } from '../controls';
import { EnvelopePlot } from './EnvelopePlot';

const STAGES = [
  { id: 'filterAttackSeconds', caption: 'Attack' },
  { id: 'filterDecaySeconds', caption: 'Decay' },
  { id: 'filterSustain', caption: 'Sustain' },
  { id: 'filterReleaseSeconds', caption: 'Release' },
] as const;

export function FilterEnvelope(): JSX.Element {
  const parameters = usePatch(({ patch }) => patch.instrument.parameters);
  const dimmed = parameters.filterType === 'off';
  const knobs = STAGES.map(({ id }) => ({ id, value: parameters[id] }));
  const [attackSeconds, decaySeconds, sustain, releaseSeconds] = knobs.map(({ value }) => value);
  return (
    <Section title="Filter envelope">
      <div className="plotted">
        <EnvelopePlot
          name="Filter"
          envelope={adsr(KNOBS.filterEnvelope, {
            shape: 'settle',
            attackSeconds,
            decaySeconds,
            sustain,
            releaseSeconds,
          })}
          knobs={knobs}
          dimmed={dimmed || parameters.filterEnvelopeSemitones === 0}
        />
        <div className="knobs">
          <ControlKnob id="filterEnvelopeSemitones" caption="Amount" dimmed={dimmed} />
          {STAGES.map((stage) => (
            <ControlKnob key={stage.id} {...stage} dimmed={dimmed} />
          ))}
        </div>
      </div>
    </Section>
  );
}
