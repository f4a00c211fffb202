import { useEffect, type JSX } from 'react';
import { LISTENING } from '../../instrument/parameters';
import { showView, useLabView, type LabView } from '../../state/lab/view';
import { visitLab } from '../../state/lab/visit';
import { useListening } from '../../state/listening';
import { Segmented, Toggle, type Option } from '../controls';
import { BlindView } from './BlindView';
import { MeasuredView } from './MeasuredView';
import { Demonstrations, ListenFor } from './Demonstrations';
import { DifferencePanel } from './DifferencePanel';
import './lab.css';
import { PhrasePlayer } from './PhrasePlayer';
import { LivePlots } from './plots/LivePlots';

const VIEWS: Option<LabView>[] = [
  { value: 'live', label: 'Live' },
  { value: 'measured', label: 'Measured' },
  { value: 'difference', label: 'Difference' },
  { value: 'blind', label: 'Blind test' },
];

export default function LabTab(): JSX.Element {
  const { view, isLogarithmic, isFrozen } = useLabView();
  const { blind, levelCrossfade } = useListening();
  useEffect(visitLab, []);
  const hasLivePlots = view === 'live' || view === 'difference';
  return (
    <div className="lab">
      <div className="lab-sources">
        <Demonstrations />
        <PhrasePlayer />
      </div>
      <div className="lab-views">
        <header className="row">
          <Segmented
            label="View"
            hideLabel
            value={view}
            options={VIEWS}
            disabled={blind}
            onChange={showView}
          />
          {hasLivePlots && (
            <>
              <Toggle
                label="Freeze"
                checked={isFrozen}
                onChange={(on) => useLabView.setState({ isFrozen: on })}
              />
              <Toggle
                label="Log frequency"
                checked={isLogarithmic}
                onChange={(on) => useLabView.setState({ isLogarithmic: on })}
              />
            </>
          )}
          <Toggle
            label={LISTENING.levelCrossfade.label}
            checked={levelCrossfade}
            disabled={blind}
            onChange={(on) => useListening.setState({ levelCrossfade: on })}
          />
        </header>
        <ListenFor />
        {hasLivePlots && (
          <LivePlots
            scale={isLogarithmic ? 'log' : 'linear'}
            isFrozen={isFrozen}
            aside={view === 'difference' ? <DifferencePanel /> : undefined}
          />
        )}
        {view === 'measured' && <MeasuredView />}
        {view === 'blind' && <BlindView />}
      </div>
    </div>
  );
}
