import type { JSX } from 'react';
import { ControlKnob, Section } from '../controls';
import { AmpEnvelope } from '../voice/AmpEnvelope';
import { FilterSection } from '../voice/FilterSection';
import { Waveform } from '../waveform/Waveform';
import { FirstSteps } from './FirstSteps';
import { LibraryKnobs } from './LibraryKnobs';
import './play.css';
import { TuningSection } from './TuningSection';

/** From the top: the sound, what shapes it, and in small what is set once and left. */
export default function PlayTab(): JSX.Element {
  return (
    <div className="play-tab">
      <div className="play-sample">
        <Waveform hint={<FirstSteps />} />
        <LibraryKnobs />
      </div>
      <div className="play-shape">
        <AmpEnvelope title="Envelope" className="play-envelope" />
        <FilterSection className="play-filter" />
        <Section title="Room" className="play-room">
          <div className="knobs">
            <ControlKnob id="reverbAmount" />
          </div>
        </Section>
      </div>
      <div className="play-pitch">
        <TuningSection />
        <Section title="Vibrato">
          <div className="knobs">
            <ControlKnob id="vibratoRateHz" caption="Rate" compact />
            <ControlKnob id="vibratoDepthCents" caption="Depth" compact />
            <ControlKnob id="vibratoDelaySeconds" caption="Delay" compact />
            <ControlKnob id="wheelVibratoCents" caption="Wheel" compact />
          </div>
        </Section>
      </div>
    </div>
  );
}
