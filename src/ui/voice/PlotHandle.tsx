import { useRef, type JSX, type KeyboardEvent, type PointerEvent } from 'react';
import { CONTROLS } from '../../instrument/parameters';
import { clamp } from '../../instrument/units';
import { turnControl } from '../../state/controls';
import { nudge, positionOf, valueAt, type Taper } from '../../state/taper';
import type { NumberControlId } from '../controls/ControlKnob';
import { formatValue } from '../controls/format';
import { FINE_FACTOR, KEY_PRESSES } from '../controls/use-turning';
import type { Point } from './Plot';

/** A control that a handle turns as it moves one way. */
export interface HandleAxis {
  id: NumberControlId;
  value: number;
  /** How the plot spreads its values, if not as its knob does, and the share of the plot that they take. */
  scale?: Taper;
  share?: number;
}

interface PlotHandleProps {
  label: string;
  at: Point;
  across: HandleAxis;
  upward?: HandleAxis;
}

const taperOf = ({ id, scale }: HandleAxis): Taper => scale ?? CONTROLS[id];
const describe = ({ id, value }: HandleAxis): string =>
  `${CONTROLS[id].label} ${formatValue(value, CONTROLS[id].unit)}`;

function turn({ id }: HandleAxis, value: number): void {
  turnControl(id, clamp(value, CONTROLS[id].min, CONTROLS[id].max));
}

/** A point of a plot that turns one or two knobs when it is dragged, or moved by the arrow keys. */
export function PlotHandle({ label, at: [x, y], across, upward }: PlotHandleProps): JSX.Element {
  const axes = upward ? [across, upward] : [across];
  const drag = useRef<{ pointerId: number; pixels: Point; positions: number[] } | null>(null);

  function onPointerDown({ button, pointerId, clientX, clientY, currentTarget }: PointerEvent): void {
    if (button !== 0) return;
    currentTarget.setPointerCapture(pointerId);
    const positions = axes.map((axis) => positionOf(taperOf(axis), axis.value));
    drag.current = { pointerId, pixels: [clientX, -clientY], positions };
  }

  function onPointerMove({ pointerId, clientX, clientY, shiftKey, currentTarget }: PointerEvent): void {
    const last = drag.current;
    if (last?.pointerId !== pointerId || !currentTarget.parentElement) return;
    const { clientWidth, clientHeight } = currentTarget.parentElement;
    const pixels: Point = [clientX, -clientY];
    axes.forEach((axis, way) => {
      const travel = (pixels[way] - last.pixels[way]) / [clientWidth, clientHeight][way] / (axis.share ?? 1);
      if (travel === 0) return;
      last.positions[way] += shiftKey ? FINE_FACTOR * travel : travel;
      turn(axis, valueAt(taperOf(axis), last.positions[way]));
    });
    last.pixels = pixels;
  }

  function onKeyDown(event: KeyboardEvent): void {
    const presses = KEY_PRESSES[event.key];
    if (!presses) return;
    event.preventDefault();
    const axis = upward && /Up|Down/.test(event.key) ? upward : across;
    turn(axis, nudge(CONTROLS[axis.id], axis.value, event.shiftKey ? 10 * presses : presses));
  }

  const text = axes.map(describe).join(', ');
  return (
    <div
      className="curve-handle"
      style={{ left: `${100 * x}%`, bottom: `${100 * y}%` }}
      role="slider"
      tabIndex={0}
      title={text}
      aria-label={label}
      aria-valuemin={CONTROLS[across.id].min}
      aria-valuemax={CONTROLS[across.id].max}
      aria-valuenow={across.value}
      aria-valuetext={text}
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onLostPointerCapture={() => (drag.current = null)}
      onDoubleClick={() => axes.forEach((axis) => turn(axis, CONTROLS[axis.id].initial))}
      onKeyDown={onKeyDown}
    />
  );
}
