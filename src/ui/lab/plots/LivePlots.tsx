import { useCallback, useEffect, useState, type JSX } from 'react';
import { isMipMode } from '../../../instrument/modes';
import { useOutputRate } from '../../../state/lab/output-rate';
import { useListening } from '../../../state/listening';
import { RATIO_TICKS, RUNG_LABELS } from './ladder';
import { HeatKey, Plot } from './Plot';
import type { PlotName } from './plot-worker';
import { Plotter } from './plotter';
import { evenAxis, frequencyAxis, HISTORY_SECONDS, LEVEL_AXIS, type FrequencyScale } from './scales';

export interface PlotSettings {
  scale: FrequencyScale;
  isFrozen: boolean;
}

function LiveCanvas({ plot, plotter }: { plot: PlotName; plotter: Plotter | null }): JSX.Element {
  const mount = useCallback((holder: HTMLDivElement) => plotter?.mount(plot, holder), [plot, plotter]);
  return <div className={`plot-data ${plot === 'spectrogram' ? 'heat' : ''}`} ref={mount} />;
}

function Ladder({ plotter }: { plotter: Plotter | null }): JSX.Element {
  const plainMode = useListening(({ listenTo, modeA, modeB }) => {
    const mode = listenTo === 'b' ? modeB : modeA;
    return isMipMode(mode) ? null : mode;
  });
  return (
    <Plot
      title="MIP ladder"
      description="A dot for each voice at its ratio, on the MIP level that it reads. A ring marks a change of level."
      x={{ unit: plainMode ? `${plainMode} uses no levels` : 'a dot for each voice', ticks: [] }}
      y={{ unit: 'ratio', ticks: RATIO_TICKS }}
    >
      <LiveCanvas plot="ladder" plotter={plotter} />
      {RUNG_LABELS.map(({ place, label }) => (
        <span key={label} className="rung" style={{ top: `${100 * (1 - place)}%` }} data-label={label} />
      ))}
    </Plot>
  );
}

/** The page's real output. React draws the frames; a worker draws what moves. */
export function LivePlots({ scale, isFrozen, aside }: PlotSettings & { aside?: JSX.Element }): JSX.Element {
  const [plotter, setPlotter] = useState<Plotter | null>(null);
  useEffect(() => {
    const started = new Plotter();
    setPlotter(started);
    return () => started.dispose();
  }, []);
  useEffect(() => {
    if (plotter) Object.assign(plotter, { scale, isFrozen });
  }, [plotter, scale, isFrozen]);

  const frequency = frequencyAxis(scale, useOutputRate() / 2);
  return (
    <div className={`live-plots ${aside ? 'with-panel' : ''}`}>
      <Plot
        title="Spectrum"
        description="The spectrum of the output, down to −160 dB"
        x={frequency}
        y={LEVEL_AXIS}
      >
        <LiveCanvas plot="spectrum" plotter={plotter} />
      </Plot>
      <Plot
        title="Spectrogram"
        description={`The spectrum of the output over the last ${HISTORY_SECONDS} seconds`}
        aside={<HeatKey />}
        x={evenAxis(-HISTORY_SECONDS, 0, 2, 's')}
        y={frequency}
      >
        <LiveCanvas plot="spectrogram" plotter={plotter} />
      </Plot>
      {aside ?? <Ladder plotter={plotter} />}
    </div>
  );
}
