import type { JSX } from 'react';
import { ControlKnob, Section } from '../controls';

export default function VoiceTab(): JSX.Element {
  return (
    <Section title="Output">
      <ControlKnob id="volumeDb" />
    </Section>
  );
}
