import { useEffect, useRef, type RefObject } from 'react';
import { lifetimeMsOf, putAway, type Notice } from '../../state/notices';

const TICK_MS = 250;
/** The panel grows into a notice's place, so that waits until the pointer has been still for this long. */
const STILL_MS = 750;

/** A finger leaves what it last touched hovered for good. */
const isAttended = (card: Element): boolean =>
  card.matches(':focus-within, :has(details[open])') ||
  (card.matches(':hover') && matchMedia('(hover: hover)').matches);

/** Puts a notice away once there has been time to read it. The ref is for its card. */
export function useExpiry(notice: Notice): RefObject<HTMLDivElement | null> {
  const ref = useRef<HTMLDivElement>(null);
  useEffect(() => {
    let leftMs = lifetimeMsOf(notice);
    const hold = ({ target }: Event): void => {
      if (target instanceof Element && target.closest('.tab-panel')) leftMs = Math.max(leftMs, STILL_MS);
    };
    const timer = setInterval(() => {
      if (document.hidden || document.querySelector('dialog[open], .tab-panel:active')) return;
      if (ref.current && isAttended(ref.current)) return;
      if ((leftMs -= TICK_MS) <= 0) putAway(notice);
    }, TICK_MS);
    addEventListener('pointermove', hold);
    return () => {
      clearInterval(timer);
      removeEventListener('pointermove', hold);
    };
  }, [notice]);
  return ref;
}
