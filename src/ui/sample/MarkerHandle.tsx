import { useEffect, useEffectEvent, useRef, type JSX, type KeyboardEvent, type PointerEvent } from 'react';
import { markerFrame, markerRange, type Marker } from '../../instrument/markers';
import { clamp, type Frames } from '../../instrument/units';
import { placeMarker } from '../../state/marker-moves';
import { formatTime } from '../waveform/describe';
import { frameAt, placeIn, placeOf, spanOf } from '../waveform/view';
import type { WaveProps } from '../waveform/WaveCanvas';
import './marker.css';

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

/** Each key's step, as a share of the view. */
const KEY_STEPS: Partial<Record<string, number>> = {
  ArrowLeft: -0.004,
  ArrowDown: -0.004,
  ArrowRight: 0.004,
  ArrowUp: 0.004,
  PageDown: -0.1,
  PageUp: 0.1,
};
/** A press that moves less than this is a click, and must not snap the marker elsewhere. */
const DRAG_PIXELS = 3;
/** Within this share of the view from its edge, a flag turns inwards. */
const FLAG_ROOM = 0.08;

interface MarkerHandleProps extends WaveProps {
  marker: Marker;
  snaps: boolean;
  onTouch?(): void;
  /** Ask the editor to show a frame, and to show it close up. */
  onReveal?(frame: Frames): void;
  onInspect(frame: Frames): void;
}

export function MarkerHandle(props: MarkerHandleProps): JSX.Element {
  const { marker, zone, sample, view, snaps } = props;
  const frame = markerFrame(zone, marker);
  const [min, max] = markerRange(zone, marker, sample.frames);
  const place = placeOf(view, frame);
  const ref = useRef<HTMLDivElement>(null);
  const drag = useRef<{ downX: number; offset: number; hasMoved: boolean } | null>(null);
  const keyGesture = useRef({});
  const placeOfPointer = (event: PointerEvent): number =>
    placeIn(event.currentTarget.parentElement ?? event.currentTarget, event.clientX);

  const revealIfFocused = useEffectEvent(
    () => ref.current === document.activeElement && props.onReveal?.(frame),
  );
  useEffect(() => void revealIfFocused(), [frame]);

  function onPointerDown(event: PointerEvent): void {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    drag.current = { downX: event.clientX, offset: place - placeOfPointer(event), hasMoved: false };
    props.onTouch?.();
  }

  function onPointerMove(event: PointerEvent): void {
    const gesture = drag.current;
    if (!gesture) return;
    gesture.hasMoved ||= Math.abs(event.clientX - gesture.downX) >= DRAG_PIXELS;
    if (!gesture.hasMoved) return;
    const to = frameAt(view, clamp(placeOfPointer(event) + gesture.offset, 0, 1));
    const snap = snaps !== event.altKey ? { reach: spanOf(view) / 8 } : null;
    placeMarker({
      zoneId: zone.id,
      marker,
      frame: clamp(to, Math.ceil(view.from), Math.floor(view.to)),
      snap,
      gesture,
    });
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (!event.repeat) keyGesture.current = {};
    const move = { zoneId: zone.id, marker, snap: null, gesture: keyGesture.current };
    const share = KEY_STEPS[event.key];
    if (share) {
      const direction = Math.sign(share);
      const step = event.shiftKey ? 1 : Math.ceil(Math.abs(share) * spanOf(view));
      const snap = snaps && !event.shiftKey ? { reach: Infinity, direction } : null;
      placeMarker({ ...move, frame: frame + direction * step, snap });
    } else if (event.key === 'Home') placeMarker({ ...move, frame: min });
    else if (event.key === 'End') placeMarker({ ...move, frame: max });
    else if (event.key === 'Enter') props.onInspect(frame);
    else return;
    event.preventDefault();
  }

  const opens = marker === 'start' || marker === 'loopStart';
  // Flags point outwards, so that both of a pair can be gripped however close they are.
  const pointsLeft = place > 1 - FLAG_ROOM || (opens && place >= FLAG_ROOM);
  const partnerPlace = placeOf(view, markerFrame(zone, PARTNERS[marker]));
  const stepsAside = pointsLeft !== opens && Math.abs(partnerPlace - place) < FLAG_ROOM;
  return (
    <div
      ref={ref}
      className={`marker ${marker.startsWith('loop') ? 'loop' : 'trim'} ${pointsLeft ? 'leftward' : ''} ${stepsAside ? 'turned' : ''}`}
      data-away={place < 0 || place > 1}
      style={{ left: `${100 * clamp(place, 0, 1)}%` }}
      role="slider"
      tabIndex={0}
      aria-label={`${MARKER_LABELS[marker]} marker`}
      aria-valuemin={min}
      aria-valuemax={max}
      aria-valuenow={frame}
      aria-valuetext={`Frame ${frame}, ${formatTime(frame / sample.sampleRate, 0.001)}`}
      onFocus={() => {
        props.onTouch?.();
        props.onReveal?.(frame);
      }}
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onLostPointerCapture={() => (drag.current = null)}
      onDoubleClick={() => props.onInspect(frame)}
      onKeyDown={onKeyDown}
    >
      <span className="marker-flag">{MARKER_LABELS[marker]}</span>
    </div>
  );
}
