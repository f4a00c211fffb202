import { clamp, type Frames, type Range } from './units';
import type { Zone } from './zone';

/** The four points of a zone that can be moved along its sample. */
export type Marker = 'start' | 'end' | 'loopStart' | 'loopEnd';

const SHORTEST_FRAMES = 2;

export const loops = (zone: Zone): boolean =>
  zone.loopMode === 'continuous' || zone.loopMode === 'until-release';

export function markerFrame(zone: Zone, marker: Marker): Frames {
  if (marker === 'loopStart') return zone.loop.start;
  return marker === 'loopEnd' ? zone.loop.end : zone[marker];
}

/** Where a marker may go in a sample of `frames`. */
export function markerRange(zone: Zone, marker: Marker, frames: Frames): Range {
  const shortest = Math.min(SHORTEST_FRAMES, frames);
  const [low, high] = {
    start: [0, zone.end - shortest],
    end: [zone.start + shortest, frames],
    loopStart: [zone.start, zone.loop.end - shortest],
    loopEnd: [zone.loop.start + shortest, zone.end],
  }[marker];
  return [clamp(Math.min(low, high), 0, frames), clamp(Math.max(low, high), 0, frames)];
}

/** The loop always lies within the part that plays: trimming pushes its ends along. */
function withLoopInside(zone: Zone): Zone {
  const shortest = Math.min(SHORTEST_FRAMES, zone.end - zone.start);
  const start = clamp(zone.loop.start, zone.start, zone.end - shortest);
  const end = clamp(zone.loop.end, start + shortest, zone.end);
  return start === zone.loop.start && end === zone.loop.end
    ? zone
    : { ...zone, loop: { ...zone.loop, start, end } };
}

export function moveMarker(zone: Zone, marker: Marker, frame: Frames, frames: Frames): Zone {
  const to = clamp(Math.round(frame), ...markerRange(zone, marker, frames));
  if (to === markerFrame(zone, marker)) return zone;
  if (marker === 'start' || marker === 'end') return withLoopInside({ ...zone, [marker]: to });
  return withLoopInside({ ...zone, loop: { ...zone.loop, [marker === 'loopStart' ? 'start' : 'end']: to } });
}
