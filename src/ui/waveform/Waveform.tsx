import { useState, type JSX } from 'react';
import { usePatch } from '../../state/patch';
import { useCurrentZone } from '../../state/selection';
import { describeSample } from './describe';
import { Playheads } from './Playheads';
import { usePlayedZone } from './use-played-zone';
import { WaveCanvas } from './WaveCanvas';

/** The sample that was played last, or else the selected one, with a playhead for each voice. */
export function Waveform({ className = '' }: { className?: string }): JSX.Element {
  const [playedId, setPlayedId] = useState<string | null>(null);
  usePlayedZone((zone) => setPlayedId(zone.id));
  const played = usePatch((state) => state.patch.instrument.zones.find((zone) => zone.id === playedId));
  const current = useCurrentZone();
  const zone = played ?? current;
  const sample = usePatch((state) => zone && state.patch.instrument.samples[zone.sampleId]);
  if (!zone || !sample) return <div className={`display waveform ${className}`} />;

  const view = { from: 0, to: sample.frames };
  return (
    <div className={`display waveform ${className}`} role="img" aria-label={`Waveform of ${sample.name}`}>
      <p className="waveform-title">
        <span className="truncated">{sample.name}</span>
        <span className="hint">{describeSample(sample)}</span>
      </p>
      <div className="wave-box">
        <WaveCanvas sample={sample} zone={zone} view={view} />
        <Playheads sample={sample} view={view} marksOthers />
      </div>
    </div>
  );
}
