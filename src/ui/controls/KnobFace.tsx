import type { JSX } from 'react';

const SWEEP_DEGREES = 270;
const RADIUS = 22;

const degreesAt = (position: number): number => (position - 0.5) * SWEEP_DEGREES;

function pointAt(position: number): string {
  const angle = (degreesAt(position) * Math.PI) / 180;
  return `${(RADIUS * Math.sin(angle)).toFixed(2)} ${(-RADIUS * Math.cos(angle)).toFixed(2)}`;
}

function arc(from: number, to: number): string {
  const isLarge = (to - from) * SWEEP_DEGREES > 180;
  return `M${pointAt(from)}A${RADIUS} ${RADIUS} 0 ${Number(isLarge)} 1 ${pointAt(to)}`;
}

/** The lit arc runs from `origin` to `position`, both from 0 to 1. */
export function KnobFace({ position, origin }: { position: number; origin: number }): JSX.Element {
  return (
    <svg viewBox="-24 -24 48 48" aria-hidden="true">
      <path className="knob-track" d={arc(0, 1)} />
      <path className="knob-arc" d={arc(Math.min(origin, position), Math.max(origin, position))} />
      <path className="knob-pointer" d="M0-7V-14" transform={`rotate(${degreesAt(position)})`} />
    </svg>
  );
}
