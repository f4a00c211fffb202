import { useState, type JSX } from 'react';
import type { Sample } from '../../instrument/sample';
import type { Zone } from '../../instrument/zone';
import { audioIdOf } from '../../state/outlines';
import { usePatch } from '../../state/patch';
import { selectZones, useCurrentZone } from '../../state/selection';
import { Button } from '../controls';
import { NumberField } from '../controls/NumberField';
import { ExportSampleButton } from '../takes/ExportSampleButton';
import { describeSample } from '../waveform/describe';
import { FollowToggle } from '../zones/FollowToggle';
import { LoopSection, TrimSection } from './MarkerSections';
import { ResampleDialog } from './ResampleDialog';
import './sample.css';
import { Seam } from './Seam';
import { WaveEditor } from './WaveEditor';

function ZoneStepper({ zone }: { zone: Zone }): JSX.Element | null {
  const zones = usePatch((state) => state.patch.instrument.zones);
  const number = zones.indexOf(zone) + 1;
  const go = (to: number): void => selectZones([zones[(to - 1 + zones.length) % zones.length].id]);
  if (zones.length < 2) return null;
  return (
    <div className="row zone-stepper">
      <Button variant="quiet" icon="left" label="Previous zone" onClick={() => go(number - 1)} />
      <NumberField
        label="Zone"
        hideLabel
        value={number}
        min={1}
        max={zones.length}
        suffix={`of ${zones.length}`}
        onChange={go}
      />
      <Button variant="quiet" icon="right" label="Next zone" onClick={() => go(number + 1)} />
      <FollowToggle />
    </div>
  );
}

function Toolbar({ zone, sample }: { zone: Zone; sample: Sample }): JSX.Element {
  const [resampledId, setResampledId] = useState<string | null>(null);
  return (
    <div className="row sample-toolbar">
      <p className="sample-name">
        <span className="truncated" title={sample.name}>
          {sample.name}
        </span>
        <span className="hint">{describeSample(sample)}</span>
      </p>
      <ZoneStepper zone={zone} />
      <div className="row">
        <Button aria-haspopup="dialog" onClick={() => setResampledId(zone.id)}>
          Resample…
        </Button>
        <ExportSampleButton zone={zone} />
      </div>
      {resampledId === zone.id && (
        <ResampleDialog zoneId={zone.id} sample={sample} onClose={() => setResampledId(null)} />
      )}
    </div>
  );
}

export default function SampleTab(): JSX.Element {
  const zone = useCurrentZone();
  const sample = usePatch((state) => zone && state.patch.instrument.samples[zone.sampleId]);
  if (!zone || !sample)
    return <p className="hint">There is no sample yet. Open one, or add some in Zones.</p>;
  return (
    <div className="sample-tab">
      <Toolbar zone={zone} sample={sample} />
      <WaveEditor key={audioIdOf(sample)} zone={zone} sample={sample} />
      <div className="sample-sections">
        <TrimSection zone={zone} sample={sample} />
        <LoopSection zone={zone} sample={sample} />
        <Seam zone={zone} sample={sample} />
      </div>
    </div>
  );
}
