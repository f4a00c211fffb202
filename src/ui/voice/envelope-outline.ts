import type { Seconds } from '../../instrument/units';
import { ARCH_PER_DECADE, EXPONENTIAL, type Envelope, type Segment } from '../../instrument/voice';
import { positionOf, type Taper } from '../../state/taper';
import type { Point } from './Plot';

/** Times are drawn on the knobs' squeezed scale, so that a millisecond and half a minute can both be seen. */
export const TIME_SCALE: Taper = { unit: 's', min: 0, max: 30 };
/** The share of the plot that this scale takes. It is fixed, so that a corner stays under the finger that drags it. */
export const TIME_WIDTH = 0.27;
const LEAST_WIDTH = 0.03;
/** Where the key is let go. */
const RELEASE_AT = 0.7;
const LEAST_SUSTAIN_WIDTH = 0.1;
const CORNER_GAP = 0.14;
const CURVE_POINTS = 24;
const SILENCE = 1e-4;

const widthOf = (seconds: Seconds): number => LEAST_WIDTH + TIME_WIDTH * positionOf(TIME_SCALE, seconds);

const shareAt = (curve: number, time: number): number =>
  curve === 0 ? time : Math.expm1(curve * time) / Math.expm1(curve);
const timeAt = (curve: number, share: number): number =>
  curve === 0 ? share : Math.log1p(share * Math.expm1(curve)) / curve;

/** How long a segment really takes from a level, and where it is at each share of that. */
export function courseOf(
  { shape, curve, seconds, level }: Segment,
  from: number,
): [Seconds, (time: number) => number] {
  const between = (share: number): number => from + (level - from) * share;
  if (shape === 'timed') return [seconds, (time) => between(shareAt(curve, time))];
  if (shape === 'arched')
    return [seconds, (time) => between(Math.max(0, 1 + ARCH_PER_DECADE * Math.log10(time)))];
  if (from <= level) return [0, () => level];
  if (shape === 'decibel') {
    const nepers = Math.log(Math.max(level, SILENCE * from) / from);
    return [(seconds * nepers) / EXPONENTIAL, (time) => from * Math.exp(nepers * time)];
  }
  const [start, end] = [from, level].map((each) => timeAt(curve, 1 - each));
  return [seconds * (end - start), (time) => 1 - shareAt(curve, start + (end - start) * time)];
}

interface Stretch {
  points: Point[];
  /** Where each segment ends. */
  corners: Point[];
}

/** Some segments from a point on, squeezed if they would pass `limit`. */
function stretchOf(segments: Segment[], [left, firstLevel]: Point, limit: number): Stretch {
  const points: Point[] = [];
  let [x, level] = [0, firstLevel];
  const corners = segments.map((segment): Point => {
    const [seconds, levelAt] = courseOf(segment, level);
    if (seconds === 0 && level === segment.level) return [x, level];
    // A long fall is squeezed towards its end, as the scale is. Drawn evenly, it would look as abrupt as a short one.
    const squeeze = segment.level < level ? 1 + positionOf(TIME_SCALE, seconds) : 1;
    for (let i = 0; i <= CURVE_POINTS; i++)
      points.push([x + (widthOf(seconds) * i) / CURVE_POINTS, levelAt((i / CURVE_POINTS) ** squeeze)]);
    x += widthOf(seconds);
    level = segment.level;
    return [x, level];
  });
  const scale = x > limit - left ? (limit - left) / x : 1;
  const placed = ([at, y]: Point): Point => [left + scale * at, y];
  return { points: points.map(placed), corners: corners.map(placed) };
}

export interface Outline {
  points: Point[];
  marks: number[];
  /** Where each of the three stages ends. */
  corners: Record<'attack' | 'decay' | 'release', Point>;
}

export function outlineOf({ delaySeconds, startLevel, segments, heldSegments }: Envelope): Outline {
  const start: Point = [delaySeconds > 0 ? widthOf(delaySeconds) : 0, startLevel];
  const heldCount = heldSegments ?? segments.length;
  const held = stretchOf(segments.slice(0, heldCount), start, RELEASE_AT - LEAST_SUSTAIN_WIDTH);
  const decay = held.corners.at(-1) ?? start;
  const letGo: Point = [RELEASE_AT, decay[1]];
  const released = stretchOf(segments.slice(heldCount), letGo, 1);
  const peak = Math.max(...held.corners.map(([, level]) => level));
  const attack = held.corners.find(([, level]) => level === peak) ?? start;
  // With hardly a decay, its corner waits further along the sustain, where it does not hide the attack's.
  const gap = CORNER_GAP * (1 - 2 * (attack[1] - decay[1]));
  return {
    points: [[0, 0], [start[0], 0], ...held.points, letGo, ...released.points],
    marks: heldSegments === null ? [] : [RELEASE_AT],
    corners: {
      attack,
      decay: [Math.max(decay[0], attack[0] + gap), decay[1]],
      release: released.corners.at(-1) ?? letGo,
    },
  };
}
