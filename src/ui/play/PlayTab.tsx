import type { JSX } from 'react';
import { ControlKnob, Section } from '../controls';
import { AmpEnvelope } from '../voice/AmpEnvelope';
import { Waveform } from '../waveform/Waveform';
import { FirstSteps } from './FirstSteps';
import { LibraryKnobs } from './LibraryKnobs';
import './play.css';
import { TuningSection } from './TuningSection';

export default function PlayTab(): JSX.Element {
  return (
    <div className="play-tab">
      <div className="play-sample">
        <Waveform />
        <FirstSteps />
        <LibraryKnobs />
      </div>
      <AmpEnvelope title="Envelope" className="play-envelope" />
      <TuningSection />
      <Section title="Vibrato">
        <div className="knobs">
          <ControlKnob id="vibratoRateHz" caption="Rate" />
          <ControlKnob id="vibratoDepthCents" caption="Depth" />
          <ControlKnob id="vibratoDelaySeconds" caption="Delay" />
          <ControlKnob id="wheelVibratoCents" caption="Wheel" />
        </div>
      </Section>
    </div>
  );
}
