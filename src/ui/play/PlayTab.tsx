import type { JSX } from 'react';
import { ControlKnob, Section } from '../controls';

export default function PlayTab(): JSX.Element {
  return (
    <Section title="Output">
      <ControlKnob id="volumeDb" />
    </Section>
  );
}
