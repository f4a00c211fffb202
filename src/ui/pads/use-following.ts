import { useEffect } from 'react';
import { followPlayer } from '../../state/pads/following';

/** Lets the controls follow the pads, except while one of them is being dragged. */
export function useFollowing(): void {
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const dragging = new Set<number>();
    const grip = ({ target, pointerId }: PointerEvent): void => {
      if (!(target as Element).closest('.pads, .wheel')) dragging.add(pointerId);
    };
    addEventListener('gotpointercapture', grip, { signal });
    addEventListener('lostpointercapture', ({ pointerId }) => dragging.delete(pointerId), { signal });
    signal.onabort = followPlayer(() => dragging.size > 0);
    return () => listening.abort();
  }, []);
}
