import type { JSX } from 'react';
import { setControl, useControl } from '../../state/controls';
import { ControlKnob, Section, Segmented, Toggle } from '../controls';
import { AmpEnvelope } from './AmpEnvelope';
import { FilterEnvelope } from './FilterEnvelope';
import { FilterSection } from './FilterSection';
import { OscillatorSection } from './OscillatorSection';
import './voice.css';

const VOICE_MODES = [
  { value: 'poly', label: 'Poly' },
  { value: 'mono', label: 'Mono' },
  { value: 'legato', label: 'Legato' },
] as const;

const ABOUT_MODES = {
  poly: 'Each key has a voice of its own. Past the limit, an old voice fades out for the new one.',
  mono: 'One note at a time, and each key starts the sample again.',
  legato: 'One note at a time. A key that overlaps the last one only moves its pitch.',
};

function Voices(): JSX.Element {
  const mode = useControl('voiceMode');
  const choice = (
    <Segmented
      label="Voice mode"
      hideLabel
      value={mode}
      options={VOICE_MODES}
      onChange={(value) => setControl('voiceMode', value)}
    />
  );
  return (
    <Section title="Voices" actions={choice}>
      <div className="explained">
        <ControlKnob id="polyphony" />
        <ControlKnob id="glideSeconds" />
        <p className="hint">{ABOUT_MODES[mode]}</p>
      </div>
    </Section>
  );
}

function Touch(): JSX.Element {
  const isMpe = useControl('mpe');
  const toggle = (
    <Toggle
      label="MPE"
      title="Bend, pressure and timbre for each note. A controller that announces MPE needs no switch."
      checked={isMpe}
      onChange={(value) => setControl('mpe', value)}
    />
  );
  return (
    <Section title="Touch" actions={toggle}>
      <div className="knobs wrapped-captions">
        <ControlKnob id="velocitySensitivity" caption="Velocity to volume" />
        <ControlKnob id="pressureGainDb" />
        <ControlKnob id="pressureVibratoCents" />
        <ControlKnob id="filterTimbreSemitones" />
      </div>
    </Section>
  );
}

export default function VoiceTab(): JSX.Element {
  const isUnfiltered = useControl('filterType') === 'off';
  return (
    <div className="voice-tab">
      <FilterSection>
        <ControlKnob id="filterKeyTracking" caption="Key" dimmed={isUnfiltered} />
        <ControlKnob id="filterVelocitySemitones" caption="Velocity" dimmed={isUnfiltered} />
      </FilterSection>
      <FilterEnvelope />
      <AmpEnvelope title="Volume envelope" />
      <OscillatorSection />
      <Voices />
      <Touch />
    </div>
  );
}
