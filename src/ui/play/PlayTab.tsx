import type { JSX } from 'react';
import { ControlKnob, Section } from '../controls';
import { AmpEnvelope } from '../voice/AmpEnvelope';
import { Waveform } from '../waveform/Waveform';
import { FirstSteps } from './FirstSteps';
import { LibraryKnobs } from './LibraryKnobs';
import './play.css';

export default function PlayTab(): JSX.Element {
  return (
    <div className="play-tab">
      <div className="play-sample">
        <Waveform />
        <FirstSteps />
        <LibraryKnobs />
      </div>
      <AmpEnvelope title="Envelope" className="play-envelope" />
      <Section title="Tuning">
        <div className="knobs">
          <ControlKnob id="transposeSemitones" />
          <ControlKnob id="fineTuneCents" />
          <ControlKnob id="bendRangeSemitones" />
          <div className="phone-only">
            <ControlKnob id="volumeDb" />
          </div>
        </div>
      </Section>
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
