import { useEffect, useEffectEvent, useRef, type ComponentProps, type KeyboardEvent } from 'react';
import { clamp } from '../../instrument/units';
import { nudge, positionOf, valueAt, type Taper } from '../../state/taper';

const PIXELS_FOR_FULL_TRAVEL = 200;
export const FINE_FACTOR = 0.15;
/** A mouse wheel's notch is one press of an arrow key; a trackpad's small moves add up to one. */
const WHEEL_PIXELS_PER_PRESS = 30;
export const KEY_PRESSES: Record<string, number | undefined> = {
  ArrowUp: 1,
  ArrowRight: 1,
  ArrowDown: -1,
  ArrowLeft: -1,
  PageUp: 10,
  PageDown: -10,
};

/** The handlers that turn a knob by drag, wheel and keys, and reset it. */
export function useTurning(
  taper: Taper & { initial: number },
  value: number,
  change: (value: number) => void,
): ComponentProps<'div'> {
  const ref = useRef<HTMLDivElement>(null);
  const drag = useRef<{ pointerId: number; x: number; y: number; position: number } | null>(null);
  const wheelPixels = useRef(0);

  const onWheel = useEffectEvent((event: WheelEvent) => {
    if (event.ctrlKey) return;
    event.preventDefault();
    const pixels = -(event.deltaY || event.deltaX);
    wheelPixels.current +=
      event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? pixels : pixels * WHEEL_PIXELS_PER_PRESS;
    if (Math.abs(wheelPixels.current) < WHEEL_PIXELS_PER_PRESS) return;
    change(nudge(taper, value, Math.sign(wheelPixels.current)));
    wheelPixels.current = 0;
  });

  // React listens to the wheel passively, and so could not keep the page from scrolling.
  useEffect(() => {
    const element = ref.current;
    const listener = (event: WheelEvent): void => onWheel(event);
    element?.addEventListener('wheel', listener, { passive: false });
    return () => element?.removeEventListener('wheel', listener);
  }, []);

  function valueForKey({ key, shiftKey }: KeyboardEvent): number | undefined {
    const presses = KEY_PRESSES[key];
    if (presses) return nudge(taper, value, shiftKey ? 10 * presses : presses);
    return { Home: taper.min, End: taper.max, Delete: taper.initial, Backspace: taper.initial }[key];
  }

  return {
    ref,
    onPointerDown({ button, pointerId, clientX, clientY, currentTarget }) {
      if (button !== 0) return;
      currentTarget.setPointerCapture(pointerId);
      drag.current = { pointerId, x: clientX, y: clientY, position: positionOf(taper, value) };
    },
    onPointerMove({ pointerId, clientX: x, clientY: y, shiftKey }) {
      const last = drag.current;
      if (last?.pointerId !== pointerId || (x === last.x && y === last.y)) return;
      const travel = ((last.y - y + x - last.x) / PIXELS_FOR_FULL_TRAVEL) * (shiftKey ? FINE_FACTOR : 1);
      drag.current = { pointerId, x, y, position: clamp(last.position + travel, 0, 1) };
      change(valueAt(taper, drag.current.position));
    },
    onLostPointerCapture: () => (drag.current = null),
    onDoubleClick: () => change(taper.initial),
    onKeyDown(event) {
      const next = valueForKey(event);
      if (next === undefined) return;
      event.preventDefault();
      change(next);
    },
  };
}
