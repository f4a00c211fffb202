import { useEffect } from 'react';
import { endStep, setHeld } from '../../state/history';

/** Tells the history where gestures begin and end, so that a drag or a held key is one step. */
export function useUndoGestures(): void {
  useEffect(() => {
    const controller = new AbortController();
    const options = { capture: true, signal: controller.signal };
    // Another finger may be playing keys while one drags.
    const pointers = new Set<number>();
    const lift = (event: PointerEvent): void => {
      if (pointers.delete(event.pointerId) && pointers.size === 0) setHeld(false);
    };
    const liftAll = (): void => {
      if (pointers.size > 0) setHeld(false);
      pointers.clear();
    };
    const press = (event: PointerEvent): void => {
      if (event.isPrimary) liftAll();
      // A menu that the browser opens swallows the release.
      if (event.button !== 0 || event.target instanceof HTMLSelectElement) return endStep();
      if (pointers.size === 0) setHeld(true);
      pointers.add(event.pointerId);
    };
    addEventListener('pointerdown', press, options);
    addEventListener('pointerup', lift, options);
    addEventListener('pointercancel', lift, options);
    addEventListener('blur', liftAll, { signal: controller.signal });
    addEventListener('keydown', (event) => event.repeat || endStep(), options);
    addEventListener('change', endStep, options);
    return () => controller.abort();
  }, []);
}
