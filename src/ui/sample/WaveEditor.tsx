import { useState, type JSX } from 'react';
import { create } from 'zustand';
import { loops, markerFrame, type Marker } from '../../instrument/markers';
import type { Sample } from '../../instrument/sample';
import type { Zone } from '../../instrument/zone';
import { Button, Toggle } from '../controls';
import { Playheads } from '../waveform/Playheads';
import { placeOf, showing, spanOf, viewAround, zoomed, type View } from '../waveform/view';
import { WaveCanvas } from '../waveform/WaveCanvas';
import { MarkerHandle } from './MarkerHandle';
import { Navigator } from './Navigator';
import { Ruler } from './Ruler';
import { useViewGestures } from './use-view-gestures';

const ZOOM_STEP = 3;
/** What a double click on a marker shows: few enough frames to see each. */
const CLOSE_UP_FRAMES = 96;

const useSnap = create<{ snaps: boolean }>(() => ({ snaps: true }));

export function WaveEditor({ zone, sample }: { zone: Zone; sample: Sample }): JSX.Element {
  const { frames } = sample;
  const whole = { from: 0, to: frames };
  const [view, setView] = useState<View>(whole);
  const [touched, setTouched] = useState<Marker | null>(null);
  const { snaps } = useSnap();
  const markers: Marker[] = loops(zone) ? ['start', 'loopStart', 'loopEnd', 'end'] : ['start', 'end'];

  /** Zooms on the marker that was touched last, if that is in view. */
  function zoom(factor: number): void {
    const place = touched ? placeOf(view, markerFrame(zone, touched)) : 0.5;
    setView(zoomed(view, factor, place >= 0 && place <= 1 ? place : 0.5, frames));
  }
  const gestures = useViewGestures(setView, frames, zoom);

  return (
    <div className="display wave-editor">
      <Ruler view={view} sampleRate={sample.sampleRate} />
      <div
        className="wave-box wave-main"
        role="group"
        aria-label={`Waveform of ${sample.name}`}
        {...gestures}
      >
        <WaveCanvas sample={sample} zone={zone} view={view} />
        <Playheads sample={sample} view={view} />
        {markers.map((marker) => (
          <MarkerHandle
            key={marker}
            {...{ marker, zone, sample, view, snaps }}
            onTouch={() => setTouched(marker)}
            onReveal={(frame) => setView((shown) => showing(shown, frame, frames))}
            onInspect={(frame) => setView(viewAround(frame, 0.5, CLOSE_UP_FRAMES, frames))}
          />
        ))}
      </div>
      <div className="row wave-footer">
        <Navigator sample={sample} zone={zone} view={view} onChange={setView} />
        <span className="hint wave-span">{Math.round(spanOf(view)).toLocaleString('en')} frames</span>
        <Button variant="quiet" icon="minus" label="Zoom out" onClick={() => zoom(1 / ZOOM_STEP)} />
        <Button variant="quiet" icon="plus" label="Zoom in" onClick={() => zoom(ZOOM_STEP)} />
        <Button variant="quiet" onClick={() => setView(whole)}>
          Show all
        </Button>
        <Toggle
          label="Snap to zero crossings"
          checked={snaps}
          onChange={(on) => useSnap.setState({ snaps: on })}
        />
      </div>
    </div>
  );
}
