// Keys run across the map and velocities up it.
import { clamp, type MidiNote } from '../../instrument/units';
import type { Zone } from '../../instrument/zone';
import { KEY_LIMITS, VELOCITY_LIMITS, type Grip } from '../../instrument/zone-edits';

export interface Size {
  width: number;
  height: number;
}
export interface Point {
  x: number;
  y: number;
}
export type Box = Point & Size;
export type Area = Pick<Zone, 'keys' | 'velocities'>;

/** What a drag would move; an axis without a grip stays. */
export interface Grips {
  keys?: Grip;
  velocities?: Grip;
}

export const KEY_COUNT = 128;
export const VELOCITY_COUNT = 127;

export function boxOf({ keys, velocities }: Area, { width, height }: Size): Box {
  return {
    x: (keys[0] * width) / KEY_COUNT,
    y: ((VELOCITY_COUNT - velocities[1]) * height) / VELOCITY_COUNT,
    width: ((keys[1] - keys[0] + 1) * width) / KEY_COUNT,
    height: ((velocities[1] - velocities[0] + 1) * height) / VELOCITY_COUNT,
  };
}

export function cellAt({ x, y }: Point, { width, height }: Size): { key: MidiNote; velocity: number } {
  return {
    key: clamp(Math.floor((x * KEY_COUNT) / width), ...KEY_LIMITS),
    velocity: clamp(VELOCITY_COUNT - Math.floor((y * VELOCITY_COUNT) / height), ...VELOCITY_LIMITS),
  };
}

export function areaBetween(one: Point, other: Point, size: Size): Area {
  const [a, b] = [cellAt(one, size), cellAt(other, size)];
  return {
    keys: [Math.min(a.key, b.key), Math.max(a.key, b.key)],
    velocities: [Math.min(a.velocity, b.velocity), Math.max(a.velocity, b.velocity)],
  };
}

export const touches = (one: Area, other: Area): boolean =>
  (['keys', 'velocities'] as const).every(
    (axis) => one[axis][0] <= other[axis][1] && other[axis][0] <= one[axis][1],
  );

/** Which part of a side is under an offset from its beginning. A narrow side keeps its middle for moving. */
function partAt(offset: number, length: number, reach: number): 'first' | 'last' | 'middle' | null {
  const inside = Math.min(reach, length / 5);
  if (offset < -reach || offset > length + reach) return null;
  if (offset < inside) return 'first';
  return offset > length - inside ? 'last' : 'middle';
}

/** The edges of a zone within `reach` pixels of a point, or the whole of it; `null` if it is not there. */
export function gripsAt(zone: Area, point: Point, size: Size, reach: number): Grips | null {
  const box = boxOf(zone, size);
  const across = partAt(point.x - box.x, box.width, reach);
  const down = partAt(point.y - box.y, box.height, reach);
  if (!across || !down) return null;
  if (across === 'middle' && down === 'middle') return { keys: 'both', velocities: 'both' };
  return {
    keys: ({ first: 'low', last: 'high', middle: undefined } as const)[across],
    velocities: ({ first: 'high', last: 'low', middle: undefined } as const)[down],
  };
}

export function cursorOf(grips: Grips | null): string {
  if (!grips) return 'default';
  if (grips.keys === 'both') return 'move';
  if (!grips.velocities) return 'ew-resize';
  if (!grips.keys) return 'ns-resize';
  return grips.keys === grips.velocities ? 'nesw-resize' : 'nwse-resize';
}
