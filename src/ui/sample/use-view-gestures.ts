import {
  useEffect,
  useRef,
  type ComponentProps,
  type Dispatch,
  type PointerEvent,
  type SetStateAction,
} from 'react';
import type { Frames } from '../../instrument/units';
import { panned, placeIn, zoomed, type View } from '../waveform/view';

const WHEEL_PIXELS_PER_DOUBLING = 150;
/** A pinch on a trackpad arrives as a wheel with the Control key, in far smaller steps. */
const PINCH_PIXELS_PER_DOUBLING = 60;
const PIXELS_PER_WHEEL_LINE = 33;

/** The wheel, a pinch, + and − zoom; a drag, Shift with the wheel and the arrow keys scroll. */
export function useViewGestures(
  setView: Dispatch<SetStateAction<View>>,
  frames: Frames,
  zoom: (factor: number) => void,
): ComponentProps<'div'> {
  const ref = useRef<HTMLDivElement>(null);
  const places = useRef(new Map<number, number>()).current;

  useEffect(() => {
    const element = ref.current;
    if (!element) return;
    const onWheel = (event: WheelEvent): void => {
      event.preventDefault();
      const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_WHEEL_LINE;
      const [across, down] = [event.deltaX * unit, event.deltaY * unit];
      const place = placeIn(element, event.clientX);
      const doublings = -down / (event.ctrlKey ? PINCH_PIXELS_PER_DOUBLING : WHEEL_PIXELS_PER_DOUBLING);
      const scrolls = event.shiftKey || Math.abs(across) > Math.abs(down);
      const share = (across || down) / element.clientWidth;
      setView((view) =>
        scrolls ? panned(view, share, frames) : zoomed(view, 2 ** doublings, place, frames),
      );
    };
    // React's own wheel listener is passive, and could not keep the page from scrolling.
    element.addEventListener('wheel', onWheel, { passive: false });
    return () => element.removeEventListener('wheel', onWheel);
  }, [setView, frames]);

  const lift = (event: PointerEvent): void => void places.delete(event.pointerId);

  return {
    ref,
    tabIndex: 0,
    onPointerDown(event) {
      if (event.button !== 0 || event.target !== event.currentTarget) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      places.set(event.pointerId, placeIn(event.currentTarget, event.clientX));
    },
    onPointerMove(event) {
      const from = places.get(event.pointerId);
      if (from === undefined) return;
      const to = placeIn(event.currentTarget, event.clientX);
      const pivot = [...places].find(([id]) => id !== event.pointerId)?.[1];
      places.set(event.pointerId, to);
      if (pivot === undefined) return setView((view) => panned(view, from - to, frames));
      const factor = (to - pivot) / (from - pivot);
      if (factor > 0 && Number.isFinite(factor)) setView((view) => zoomed(view, factor, pivot, frames));
    },
    onPointerUp: lift,
    onPointerCancel: lift,
    onKeyDown(event) {
      if (event.defaultPrevented || event.ctrlKey || event.metaKey) return;
      if (event.key === '+' || event.key === '=') zoom(2);
      else if (event.key === '-') zoom(0.5);
      else if (event.key === 'ArrowLeft') setView((view) => panned(view, -0.1, frames));
      else if (event.key === 'ArrowRight') setView((view) => panned(view, 0.1, frames));
      else return;
      event.preventDefault();
    },
  };
}
