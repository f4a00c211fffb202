import { lazy, Suspense, useEffect, useRef, useState, type JSX, type ReactNode } from 'react';
import { loops, type Marker } from '../../instrument/markers';
import { slicesOf } from '../../instrument/slices/slices';
import type { Zone } from '../../instrument/zone';
import { changeZones } from '../../instrument/zone-edits';
import { editInstrument, usePatch } from '../../state/patch';
import { selectZones, useCurrentZone, useSelection } from '../../state/selection';
import { showTab } from '../../state/view';
import { Button } from '../controls';
import { MarkerHandle } from '../sample/MarkerHandle';
import { SampleButton } from '../sampling/SampleButton';
import { ChopButton } from '../slices/ChopButton';
import { describeSample } from './describe';
import { Playheads } from './Playheads';
import { SliceStrip } from './SliceStrip';
import { usePlayedZone } from './use-played-zone';
import { WaveCanvas } from './WaveCanvas';

const FadeLines = lazy(async () => ({ default: (await import('../sample/FadeLines')).FadeLines }));

function toggleLoop(zone: Zone): void {
  const loopMode = loops(zone) ? 'off' : 'continuous';
  editInstrument((instrument) => changeZones(instrument, [zone.id], (each) => ({ ...each, loopMode })));
}

function showInEditor({ id }: Zone): void {
  selectZones([id]);
  showTab('sample');
}

/** The zone that was played or selected last, with its markers and a playhead for each voice. */
export function Waveform({ hint }: { hint: ReactNode }): JSX.Element {
  const [playedId, setPlayedId] = useState<string | null>(null);
  // A note that is played meanwhile must not swap the zone under a marker that is being dragged.
  const isDragging = useRef(false);
  usePlayedZone((zone) => isDragging.current || setPlayedId(zone.id));
  useEffect(() => useSelection.subscribe(() => setPlayedId(null)), []);
  const instrument = usePatch(({ patch }) => patch.instrument);
  const { zones, samples } = instrument;
  const current = useCurrentZone();
  const zone = zones.find(({ id }) => id === playedId) ?? current;
  const sample = zone && samples[zone.sampleId];
  if (!zone || !sample)
    return (
      <div className="display waveform">
        <div className="waveform-title">
          <SampleButton />
        </div>
      </div>
    );

  const view = { from: 0, to: sample.frames };
  const slices = slicesOf(instrument, zone.sampleId);
  const markers: Marker[] = loops(zone) ? ['start', 'loopStart', 'loopEnd', 'end'] : ['start', 'end'];
  return (
    <div className="display waveform">
      <div className="waveform-title">
        <p className="waveform-name">
          <span className="truncated">{sample.name}</span>
          <span className="hint truncated">{describeSample(sample)}</span>
        </p>
        {hint}
        {zone.loopMode !== 'one-shot' && (
          <Button
            variant="quiet"
            className="loop-switch"
            icon="loop"
            label="Repeat while held"
            role="switch"
            aria-checked={loops(zone)}
            onClick={() => toggleLoop(zone)}
          />
        )}
        <SampleButton />
        <ChopButton zone={zone} />
      </div>
      <div className="wave-box">
        <div className="wave-picture" role="img" aria-label={`Waveform of ${sample.name}`}>
          <WaveCanvas sample={sample} zone={slices.length > 0 ? null : zone} view={view} />
          {slices.length === 0 && zone.startFade + zone.endFade > 0 && (
            <Suspense>
              <FadeLines zones={[zone]} view={view} />
            </Suspense>
          )}
          <SliceStrip slices={slices} shown={zone} frames={sample.frames} />
          <Playheads sample={sample} view={view} marksOthers />
        </div>
        <div
          className="wave-markers"
          onGotPointerCapture={() => (isDragging.current = true)}
          onLostPointerCapture={() => (isDragging.current = false)}
        >
          {markers.map((marker) => (
            <MarkerHandle
              key={marker}
              {...{ marker, zone, sample, view }}
              snaps={slices.length === 0}
              onInspect={() => showInEditor(zone)}
            />
          ))}
        </div>
      </div>
    </div>
  );
}
