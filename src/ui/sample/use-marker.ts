import {
  useEffect,
  useEffectEvent,
  useRef,
  type ComponentProps,
  type KeyboardEvent,
  type PointerEvent,
} from 'react';
import { clamp, type Frames, type Hertz, type Range } from '../../instrument/units';
import { formatTime } from '../waveform/describe';
import { frameAt, placeIn, placeOf, spanOf, type View } from '../waveform/view';
import './marker.css';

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

/** What any marker knows of the waveform that it stands on. */
export interface MarkerSurroundings {
  view: View;
  snaps: boolean;
  /** Ask the editor to show a frame, and to show it close up. */
  onReveal?(frame: Frames): void;
  onInspect(frame: Frames): void;
}

interface MarkerSpec extends MarkerSurroundings {
  frame: Frames;
  range: Range;
  sampleRate: Hertz;
  /** `snap` has the direction of a key, or none in a drag. One drag or held key is one `gesture`. */
  onMove(frame: Frames, snap: { direction?: number } | null, gesture: object): void;
}

/** Makes an element a marker that pointers and keys move along its parent. */
export function useMarker(spec: MarkerSpec): ComponentProps<'div'> & { 'data-away': boolean } {
  const { frame, range, view, snaps } = spec;
  const place = placeOf(view, frame);
  const ref = useRef<HTMLDivElement>(null);
  const drag = useRef<{ downX: number; offset: number; hasMoved: boolean } | null>(null);
  const keyGesture = useRef({});
  const placeOfPointer = (event: PointerEvent): number =>
    placeIn(event.currentTarget.parentElement ?? event.currentTarget, event.clientX);

  const revealIfInHand = useEffectEvent(
    () => (drag.current || ref.current === document.activeElement) && spec.onReveal?.(frame),
  );
  useEffect(() => void revealIfInHand(), [frame]);

  function onPointerDown(event: PointerEvent): void {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    drag.current = { downX: event.clientX, offset: place - placeOfPointer(event), hasMoved: false };
  }

  function onPointerMove(event: PointerEvent): void {
    const gesture = drag.current;
    if (!gesture) return;
    gesture.hasMoved ||= Math.abs(event.clientX - gesture.downX) >= DRAG_PIXELS;
    if (!gesture.hasMoved) return;
    const to = frameAt(view, placeOfPointer(event) + gesture.offset);
    spec.onMove(
      clamp(to, Math.ceil(view.from), Math.floor(view.to)),
      snaps !== event.altKey ? {} : null,
      gesture,
    );
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (!event.repeat) keyGesture.current = {};
    const share = KEY_STEPS[event.key];
    if (share) {
      const direction = Math.sign(share);
      const step = event.shiftKey ? 1 : Math.ceil(Math.abs(share) * spanOf(view));
      spec.onMove(
        frame + direction * step,
        snaps && !event.shiftKey ? { direction } : null,
        keyGesture.current,
      );
    } else if (event.key === 'Home') spec.onMove(range[0], null, keyGesture.current);
    else if (event.key === 'End') spec.onMove(range[1], null, keyGesture.current);
    else if (event.key === 'Enter') spec.onInspect(frame);
    else return;
    event.preventDefault();
  }

  return {
    ref,
    'data-away': place < 0 || place > 1,
    style: { left: `${100 * clamp(place, 0, 1)}%` },
    role: 'slider',
    tabIndex: 0,
    'aria-valuemin': range[0],
    'aria-valuemax': range[1],
    'aria-valuenow': frame,
    'aria-valuetext': `Frame ${frame}, ${formatTime(frame / spec.sampleRate, 0.001)}`,
    onFocus: () => spec.onReveal?.(frame),
    onPointerDown,
    onPointerMove,
    onLostPointerCapture: () => (drag.current = null),
    onDoubleClick: () => spec.onInspect(frame),
    onKeyDown,
  };
}
