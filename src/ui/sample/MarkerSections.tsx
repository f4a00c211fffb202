import type { JSX } from 'react';
import { loops, markerFrame, markerRange, moveMarker, type Marker } from '../../instrument/markers';
import type { LoopType, Sample } from '../../instrument/sample';
import { grantedCrossfade } from '../../instrument/unrolling';
import type { LoopMode, Zone } from '../../instrument/zone';
import { findGoodLoop } from '../../state/sample-editing';
import { editZone } from '../../state/zone-editing';
import { Button, Knob, Section, Select, Toggle, type Option } from '../controls';
import { NumberField } from '../controls/NumberField';
import { MARKER_LABELS } from './MarkerHandle';

interface Props {
  zone: Zone;
  sample: Sample;
}

const MODES: Option<LoopMode>[] = [
  { value: 'off', label: 'Off' },
  { value: 'one-shot', label: 'One-shot' },
  { value: 'continuous', label: 'Continuous' },
  { value: 'until-release', label: 'Until release' },
];
const TYPES: Option<LoopType>[] = [
  { value: 'forward', label: 'Forward' },
  { value: 'pingpong', label: 'Ping-pong' },
  { value: 'backward', label: 'Backward' },
];

const set = ({ id }: Zone, values: Partial<Zone>): void => editZone(id, (zone) => ({ ...zone, ...values }));

function MarkerField({ zone, sample, marker }: Props & { marker: Marker }): JSX.Element {
  const [min, max] = markerRange(zone, marker, sample.frames);
  return (
    <NumberField
      label={MARKER_LABELS[marker]}
      value={markerFrame(zone, marker)}
      min={min}
      max={max}
      disabled={marker.startsWith('loop') && !loops(zone)}
      onChange={(frame) => editZone(zone.id, (present) => moveMarker(present, marker, frame, sample.frames))}
    />
  );
}

export function TrimSection(props: Props): JSX.Element {
  const { zone } = props;
  return (
    <Section
      title="Trim"
      actions={
        <Toggle label="Reverse" checked={zone.reverse} onChange={(reverse) => set(zone, { reverse })} />
      }
    >
      <div className="sample-fields">
        <MarkerField {...props} marker="start" />
        <MarkerField {...props} marker="end" />
      </div>
    </Section>
  );
}

export function LoopSection(props: Props): JSX.Element {
  const { zone, sample } = props;
  const longest = grantedCrossfade(zone, sample, Infinity);
  return (
    <Section
      title="Loop"
      actions={
        <Button icon="loop" onClick={() => findGoodLoop(zone.id)}>
          Find a good loop
        </Button>
      }
    >
      <div className="sample-fields">
        <Select
          label="Loop mode"
          value={zone.loopMode}
          options={MODES}
          onChange={(loopMode) => set(zone, { loopMode, loopRepeats: null })}
        />
        <Select
          label="Loop type"
          value={zone.loop.type}
          options={TYPES}
          disabled={!loops(zone)}
          onChange={(type) => set(zone, { loop: { ...zone.loop, type } })}
        />
        <MarkerField {...props} marker="loopStart" />
        <MarkerField {...props} marker="loopEnd" />
        <Knob
          compact
          label="Loop crossfade"
          caption="Crossfade"
          unit="s"
          min={0}
          max={longest / sample.sampleRate}
          initial={0}
          value={grantedCrossfade(zone, sample) / sample.sampleRate}
          disabled={longest === 0}
          onChange={(seconds) => set(zone, { loopCrossfade: Math.round(seconds * sample.sampleRate) })}
        />
      </div>
    </Section>
  );
}
