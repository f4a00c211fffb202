import { useState, type JSX, type ReactNode } from 'react';
import type { Sample } from '../../instrument/sample';
import { slicesOf } from '../../instrument/slices/slices';
import type { Zone } from '../../instrument/zone';
import { audioIdOf } from '../../state/outlines';
import { usePatch } from '../../state/patch';
import { selectZones, useCurrentZone } from '../../state/selection';
import { Button, Segmented, type Option } from '../controls';
import { NumberField } from '../controls/NumberField';
import { ChopButton } from '../slices/ChopButton';
import { SliceEditor } from '../slices/SliceEditor';
import { describeSample } from '../waveform/describe';
import { FollowToggle } from '../zones/FollowToggle';
import { ExportSampleButton } from './ExportSampleButton';
import { ResampleDialog } from './ResampleDialog';
import './sample.css';
import { TrimEditor } from './TrimEditor';

type Editor = 'slices' | 'trim';

const EDITORS: Option<Editor>[] = [
  { value: 'slices', label: 'All slices' },
  { value: 'trim', label: 'This slice' },
];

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

function Toolbar({
  zone,
  sample,
  children,
}: {
  zone: Zone;
  sample: Sample;
  children: ReactNode;
}): JSX.Element {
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
        {children}
        <Button aria-haspopup="dialog" onClick={() => setResampledId(zone.id)}>
          Convert rate…
        </Button>
        <ExportSampleButton zone={zone} sample={sample} />
      </div>
      {resampledId === zone.id && (
        <ResampleDialog zoneId={zone.id} sample={sample} onClose={() => setResampledId(null)} />
      )}
    </div>
  );
}

export default function SampleTab(): JSX.Element {
  const zone = useCurrentZone();
  const instrument = usePatch((state) => state.patch.instrument);
  const [wanted, setWanted] = useState<Editor>('slices');
  if (!zone) return <p className="hint">There is no sample yet. Open one, or add some in Zones.</p>;
  const sample = instrument.samples[zone.sampleId];
  const slices = slicesOf(instrument, zone.sampleId);
  const isSlice = slices.includes(zone);
  if (!isSlice && wanted !== 'slices') setWanted('slices');
  return (
    <div className="sample-tab">
      <Toolbar zone={zone} sample={sample}>
        {isSlice ? (
          <Segmented label="Edit" hideLabel value={wanted} options={EDITORS} onChange={setWanted} />
        ) : (
          <ChopButton zone={zone} />
        )}
      </Toolbar>
      {isSlice && wanted === 'slices' ? (
        <SliceEditor key={audioIdOf(sample)} {...{ slices, sample }} slice={zone} />
      ) : (
        <TrimEditor key={audioIdOf(sample)} {...{ zone, sample, isSlice }} />
      )}
    </div>
  );
}
