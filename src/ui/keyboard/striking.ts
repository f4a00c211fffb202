// How keys and pads are played by pointers, by the focus and by a screen reader. Each has a `data-note`.
import type { ComponentProps, KeyboardEvent, PointerEvent } from 'react';
import { clamp } from '../../instrument/units';
import { pressKey, releaseKey, useKeys } from '../../state/keys';

interface Surface {
  /** From 0 for the softest to 1, by how far down it is struck, as a share of its height. */
  forceAt(down: number): number;
  /** How far each arrow moves the focus, in semitones. */
  arrowSteps: Partial<Record<string, number>>;
  /** Whether a pointer that moves on plays what it comes to. */
  slides: boolean;
}

const SOFTEST_VELOCITY = 40;
/** A screen reader activates a key with a click that has no press and release. */
const CLICKED_NOTE_MS = 400;
const FOCUS_HOLDER = 'focused key';

const keyAt = (target: EventTarget | null): HTMLElement | null | undefined =>
  (target as Element | null)?.closest<HTMLElement>('[data-note]');

/** For the element that holds the keys or pads. */
export function strikingHandlers({ forceAt, arrowSteps, slides }: Surface): ComponentProps<'div'> {
  function strike({ pointerId, clientY }: PointerEvent, target: EventTarget | null): void {
    const key = keyAt(target);
    if (!key) return;
    const { top, height } = key.getBoundingClientRect();
    const force = clamp(forceAt((clientY - top) / height), 0, 1);
    const velocity = Math.round(SOFTEST_VELOCITY + (127 - SOFTEST_VELOCITY) * force);
    pressKey(`pointer ${pointerId}`, Number(key.dataset.note), velocity);
  }

  function onKey(event: KeyboardEvent): void {
    const note = Number(keyAt(event.target)?.dataset.note);
    const step = arrowSteps[event.key];
    if (step === undefined && event.key !== ' ' && event.key !== 'Enter') return;
    event.preventDefault();
    if (step === undefined && event.type === 'keyup') releaseKey(FOCUS_HOLDER);
    else if (step === undefined) pressKey(FOCUS_HOLDER, note, useKeys.getState().velocity);
    else if (event.type === 'keydown')
      event.currentTarget.querySelector<HTMLElement>(`[data-note="${note + step}"]`)?.focus();
  }

  const under = ({ clientX, clientY }: PointerEvent): Element | null =>
    document.elementFromPoint(clientX, clientY);

  return {
    onPointerDown(event) {
      if (event.button !== 0) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      strike(event, keyAt(under(event)) ?? event.target);
    },
    onPointerMove(event) {
      const element = slides && event.currentTarget.hasPointerCapture(event.pointerId) && under(event);
      if (element) strike(event, element);
    },
    onLostPointerCapture: (event) => releaseKey(`pointer ${event.pointerId}`),
    onContextMenu: (event) => event.preventDefault(),
    onKeyDown: onKey,
    onKeyUp: onKey,
    onBlur: () => releaseKey(FOCUS_HOLDER),
    onClick({ detail, target }) {
      const note = keyAt(target)?.dataset.note;
      if (detail !== 0 || note === undefined) return;
      pressKey(`click ${note}`, Number(note), useKeys.getState().velocity);
      setTimeout(() => releaseKey(`click ${note}`), CLICKED_NOTE_MS);
    },
  };
}
