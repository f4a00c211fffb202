import type { JSX } from 'react';
import { loops, markerFrame, markerRange, moveMarker, type Marker } from '../../instrument/markers';
import type { LoopType, Sample } from '../../instrument/sample';
import { grantedCrossfade } from '../../instrument/unrolling';
import type { LoopMode, Zone } from '../../instrument/zone';
import { findGoodLoop } from '../../state/sample-editing';
import { crop } from '../../state/sample-tools';
import { editZone } from '../../state/zone-editing';
import { Button, Knob, Section, Select, type Option } from '../controls';
import { AuditionButton } from './AuditionButton';
import { MARKER_LABELS } from './MarkerHandle';
import { PositionField } from './PositionField';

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
  return (
    <PositionField
      label={MARKER_LABELS[marker]}
      frame={markerFrame(zone, marker)}
      range={markerRange(zone, marker, sample.frames)}
      sampleRate={sample.sampleRate}
      onChange={(frame) => editZone(zone.id, (present) => moveMarker(present, marker, frame, sample.frames))}
    />
  );
}

export function TrimSection(props: Props): JSX.Element {
  const { zone, sample } = props;
  const isWhole = zone.end - zone.start === sample.frames || zone.end === zone.start;
  return (
    <Section
      title="Trim"
      className="trim-section"
      actions={
        <>
          <AuditionButton zone={zone} />
          <Button
            title="Keep only what lies between Start and End"
            disabled={isWhole}
            onClick={() => crop(zone.id)}
          >
            Crop
          </Button>
        </>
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
      className={loops(zone) ? 'loop-section open' : 'loop-section'}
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
        {loops(zone) && (
          <>
            <Select
              label="Loop type"
              value={zone.loop.type}
              options={TYPES}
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
          </>
        )}
      </div>
    </Section>
  );
}
