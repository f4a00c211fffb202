// Browsers make no click of a tap while another finger is down, and here that finger is often on a key.

const MOST_SLIP_PX = 12;
const DOUBLE_TAP_MS = 350;

/** Gives such taps their clicks, for every control at once. */
export function listenForSecondFingers(): () => void {
  const starts = new Map<number, { touch: Touch; isBesideOthers: boolean }>();
  let lastTap: { target: EventTarget; atMs: number } | null = null;

  function press({ touches, changedTouches }: TouchEvent): void {
    // A finger's end is not heard here if what it touched has left the page.
    const down = [...touches].map(({ identifier }) => identifier);
    for (const id of starts.keys()) if (!down.includes(id)) starts.delete(id);
    for (const touch of changedTouches) starts.set(touch.identifier, { touch, isBesideOthers: false });
    if (touches.length > 1) for (const start of starts.values()) start.isBesideOthers = true;
  }

  function tap({ target, clientX, clientY }: Touch, atMs: number): void {
    const isDouble = lastTap?.target === target && atMs - lastTap.atMs < DOUBLE_TAP_MS;
    lastTap = isDouble ? null : { target, atMs };
    const details = { bubbles: true, cancelable: true, clientX, clientY, detail: isDouble ? 2 : 1 };
    if (target instanceof HTMLInputElement) target.focus();
    target.dispatchEvent(new MouseEvent('click', details));
    if (isDouble) target.dispatchEvent(new MouseEvent('dblclick', details));
  }

  function lift(event: TouchEvent): void {
    for (const touch of event.changedTouches) {
      const start = starts.get(touch.identifier);
      starts.delete(touch.identifier);
      if (!start?.isBesideOthers) continue;
      const slipPx = Math.hypot(touch.clientX - start.touch.clientX, touch.clientY - start.touch.clientY);
      if (slipPx > MOST_SLIP_PX) continue;
      // A browser that does make a click must not add a second.
      if (event.cancelable) event.preventDefault();
      tap(touch, event.timeStamp);
    }
  }

  const controller = new AbortController();
  addEventListener('touchstart', press, { capture: true, passive: true, signal: controller.signal });
  addEventListener('touchend', lift, { capture: true, passive: false, signal: controller.signal });
  return () => controller.abort();
}
