import type { Seconds } from '../../instrument/units';
import { EXPONENTIAL, type Envelope, type Segment } from '../../instrument/voice';

const HELD_WIDTH = 0.7;
const CURVE_POINTS = 24;
const SILENCE = 1e-4;

/** Times are drawn on a squeezed scale, so that a millisecond and half a minute can both be seen. */
const widthOf = (seconds: Seconds): number => 0.03 + Math.log1p(seconds / 0.15) / 3;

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
  if (shape === 'arched') return [seconds, (time) => between(Math.max(0, 1 + (40 / 96) * Math.log10(time)))];
  if (from <= level) return [0, () => level];
  if (shape === 'decibel') {
    const nepers = Math.log(Math.max(level, SILENCE * from) / from);
    return [(seconds * nepers) / EXPONENTIAL, (time) => from * Math.exp(nepers * time)];
  }
  const [start, end] = [from, level].map((each) => timeAt(curve, 1 - each));
  return [seconds * (end - start), (time) => 1 - shareAt(curve, start + (end - start) * time)];
}

/** With both coordinates from 0 to 1, and the place where the key is let go. */
export function outlineOf(envelope: Envelope): { points: [number, number][]; marks: number[] } {
  const points: [number, number][] = [[0, 0]];
  const marks: number[] = [];
  let x = envelope.delaySeconds > 0 ? widthOf(envelope.delaySeconds) : 0;
  let level = envelope.startLevel;
  points.push([x, 0]);
  const hold = (index: number): void => {
    if (index !== Math.min(envelope.heldSegments ?? NaN, envelope.segments.length)) return;
    points.push([(x += HELD_WIDTH), level]);
    marks.push(x);
  };
  envelope.segments.forEach((segment, index) => {
    hold(index);
    const [seconds, levelAt] = courseOf(segment, level);
    if (seconds === 0 && level === segment.level) return;
    for (let i = 0; i <= CURVE_POINTS; i++)
      points.push([x + (widthOf(seconds) * i) / CURVE_POINTS, levelAt(i / CURVE_POINTS)]);
    x += widthOf(seconds);
    level = segment.level;
  });
  hold(envelope.segments.length);
  return { points: points.map(([at, y]) => [at / (x || 1), y]), marks: marks.map((at) => at / x) };
}
