import { useLayoutEffect, useRef, useState, type RefObject } from 'react';
import type { Range } from '../../instrument/units';
import type { Zone } from '../../instrument/zone';
import { hullOf, KEY_LIMITS } from '../../instrument/zone-edits';
import { KEY_COUNT } from './map-geometry';

export const MOST_ZOOM = 4;

interface MapZoom {
  zoom: number;
  setZoom(zoom: number): void;
  scroller: RefObject<HTMLDivElement | null>;
}

const pixelsOf = (element: Element, [low, high]: Range): number[] =>
  [low, high + 1].map((key) => (key * element.scrollWidth) / KEY_COUNT);

function centre(element: Element, keys: Range): void {
  const [left, right] = pixelsOf(element, keys);
  element.scrollLeft = (left + right - element.clientWidth) / 2;
}

/** Starts as close as shows every zone, and keeps the current one in view. */
export function useMapZoom(zones: Zone[], current: Zone | undefined): MapZoom {
  const scroller = useRef<HTMLDivElement>(null);
  const [used] = useState(() => (zones.length > 0 ? hullOf(zones.map((zone) => zone.keys)) : KEY_LIMITS));
  const [zoom, setZoom] = useState(
    () => [MOST_ZOOM, 2].find((times) => times * (used[1] - used[0] + 8) <= KEY_COUNT) ?? 1,
  );
  const [low, high] = current?.keys ?? used;

  useLayoutEffect(() => {
    if (scroller.current) centre(scroller.current, used);
  }, [used, zoom]);

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return;
    const [left, right] = pixelsOf(element, [low, high]);
    if (right <= element.scrollLeft || left >= element.scrollLeft + element.clientWidth)
      centre(element, [low, high]);
  }, [low, high, zoom]);

  return { zoom, setZoom, scroller };
}
