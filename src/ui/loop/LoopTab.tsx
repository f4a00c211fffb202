import { use, type JSX } from 'react';
import { restored } from '../../state/loop/storage';
import { Section } from '../controls';
import { LoopActions, LoopExports } from './LoopActions';
import { LoopPicture } from './LoopPicture';
import { MainButton } from './MainButton';
import { MetronomeSection, QuantiseSection, TempoSection } from './TimeSections';
import './loop.css';

export default function LoopTab(): JSX.Element {
  use(restored);
  return (
    <div className="looper">
      <Section title="Loop" className="looper-deck">
        <div className="looper-stage">
          <MainButton />
          <LoopPicture />
          <div className="row looper-buttons">
            <LoopActions />
            <LoopExports />
          </div>
        </div>
      </Section>
      <TempoSection />
      <MetronomeSection />
      <QuantiseSection />
    </div>
  );
}
