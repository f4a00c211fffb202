import type { JSX } from 'react';
import { markerFrame, markerRange, type Marker } from '../../instrument/markers';
import type { Sample } from '../../instrument/sample';
import type { Zone } from '../../instrument/zone';
import { placeMarker } from '../../state/marker-moves';
import { placeOf, spanOf } from '../waveform/view';
import { useMarker, type MarkerSurroundings } from './use-marker';

export const MARKER_LABELS: Record<Marker, string> = {
  start: 'Start',
  end: 'End',
  loopStart: 'Loop start',
  loopEnd: 'Loop end',
};

const PARTNERS: Record<Marker, Marker> = {
  start: 'end',
  end: 'start',
  loopStart: 'loopEnd',
  loopEnd: 'loopStart',
};

/** Within this share of the view from its edge, a flag turns inwards. */
const FLAG_ROOM = 0.08;

interface MarkerHandleProps extends MarkerSurroundings {
  marker: Marker;
  zone: Zone;
  sample: Sample;
}

export function MarkerHandle({ marker, zone, sample, ...surroundings }: MarkerHandleProps): JSX.Element {
  const { view } = surroundings;
  const handle = useMarker({
    ...surroundings,
    frame: markerFrame(zone, marker),
    range: markerRange(zone, marker, sample.frames),
    sampleRate: sample.sampleRate,
    onMove(frame, snap, gesture) {
      const reach = snap?.direction ? Infinity : spanOf(view) / 8;
      placeMarker({ zoneId: zone.id, marker, frame, snap: snap && { ...snap, reach }, gesture });
    },
  });

  const [place, partnerPlace] = [marker, PARTNERS[marker]].map((one) =>
    placeOf(view, markerFrame(zone, one)),
  );
  const opens = marker === 'start' || marker === 'loopStart';
  // Flags point outwards, so that both of a pair can be gripped however close they are.
  const pointsLeft = place > 1 - FLAG_ROOM || (opens && place >= FLAG_ROOM);
  const stepsAside = pointsLeft !== opens && Math.abs(partnerPlace - place) < FLAG_ROOM;
  return (
    <div
      {...handle}
      className={`marker ${marker.startsWith('loop') ? 'loop' : 'trim'} ${pointsLeft ? 'leftward' : ''} ${stepsAside ? 'turned' : ''}`}
      aria-label={`${MARKER_LABELS[marker]} marker`}
    >
      <span className="marker-flag">{MARKER_LABELS[marker]}</span>
    </div>
  );
}
