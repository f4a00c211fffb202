import { extremes, type Peaks } from '../../dsp/peaks';
import { loops } from '../../instrument/markers';
import type { Sample } from '../../instrument/sample';
import type { Frames } from '../../instrument/units';
import { frameInCycle, unrollingOf } from '../../instrument/unrolling';
import type { Zone } from '../../instrument/zone';
import { themeColor, type Surface } from '../controls';
import { frameAt, placeOf, spanOf, type View } from './view';

/** From this many pixels between frames, each is marked with a dot. */
const DOT_SPACING = 8;
const MOST_MAGNIFICATION = 100;

/** A channel's strip: where zero is, and how many pixels a value of 1 takes. */
interface Lane {
  channel: number;
  middle: number;
  scale: number;
}

/** What brings the loudest frame of an outline to the edge of its lane. */
export function magnificationOf(whole: Peaks): number {
  const ends = whole.channels.flatMap((_, channel) => extremes(whole, channel, whole.from, whole.to) ?? []);
  return 1 / Math.max(1 / MOST_MAGNIFICATION, ...ends.map(Math.abs));
}

const covers = (peaks: Peaks, from: Frames, to: Frames): boolean => from >= peaks.from && to <= peaks.to;

function paintBand({ context, width }: Surface, view: View, lane: Lane, whole: Peaks, detail: Peaks): void {
  const columns = Math.round(width * Math.min(2, devicePixelRatio));
  const [highs, lows] = [new Path2D(), new Path2D()];
  context.beginPath();
  for (let column = 0; column < columns; column++) {
    // Each column shares a frame with the next, so that a steep slope leaves no gap.
    const from = frameAt(view, column / columns);
    const to = Math.min(whole.to, frameAt(view, (column + 1) / columns) + 1);
    const [low, high] = extremes(covers(detail, from, to) ? detail : whole, lane.channel, from, to) ?? [0, 0];
    const x = (column * width) / columns;
    const [top, bottom] = [high, low].map((value) => lane.middle - value * lane.scale);
    context.rect(x, top, width / columns, bottom - top);
    highs.lineTo(x + 0.5, top);
    lows.lineTo(x + 0.5, bottom);
  }
  context.globalAlpha = 0.45;
  context.fill();
  context.globalAlpha = 0.8;
  context.lineWidth = 1;
  context.lineJoin = 'bevel';
  context.stroke(highs);
  context.stroke(lows);
  context.globalAlpha = 1;
}

function paintFrames({ context, width }: Surface, view: View, lane: Lane, frames: Peaks): void {
  const values = frames.channels[lane.channel].lows;
  const line = new Path2D();
  const dots = new Path2D();
  const last = Math.min(frames.to - 1, Math.ceil(view.to));
  for (let frame = Math.floor(view.from); frame <= last; frame++) {
    const x = placeOf(view, frame) * width;
    const y = lane.middle - values[frame - frames.from] * lane.scale;
    line.lineTo(x, y);
    dots.moveTo(x, y);
    dots.arc(x, y, 2.5, 0, 2 * Math.PI);
  }
  context.lineWidth = 1.25;
  context.lineJoin = 'round';
  context.stroke(line);
  if (width / spanOf(view) >= DOT_SPACING) context.fill(dots);
}

/** `detail` is used wherever it reaches, and `whole` elsewhere. */
export function paintWave(surface: Surface, view: View, whole: Peaks, detail: Peaks): void {
  const { context, width, height } = surface;
  const laneHeight = height / whole.channels.length;
  const scale = 0.45 * laneHeight * magnificationOf(whole);
  const showsFrames =
    detail.bucketFrames === 1 && spanOf(view) <= 2 * width && covers(detail, view.from, view.to);
  const finest = detail.bucketFrames < whole.bucketFrames ? detail : whole;
  whole.channels.forEach((_, channel) => {
    const lane = { channel, middle: (channel + 0.5) * laneHeight, scale };
    context.fillStyle = themeColor(surface, '--line');
    context.fillRect(0, lane.middle - 0.5, width, 1);
    context.fillStyle = context.strokeStyle = themeColor(surface, '--text-soft');
    if (showsFrames) paintFrames(surface, view, lane, detail);
    else paintBand(surface, view, lane, whole, finest);
  });
}

/** Dims what is trimmed off, lights the loop, and slants a line across each side of its crossfade. */
export function paintRegions(surface: Surface, view: View, zone: Zone, sample: Sample): void {
  const { frames } = sample;
  const { context, width, height } = surface;
  const xOf = (frame: Frames): number => placeOf(view, frame) * width;
  const shade = (from: Frames, to: Frames, color: `--${string}`, alpha: number): void => {
    const [left, right] = [from, to].map((frame) => Math.min(width, Math.max(0, xOf(frame))));
    context.globalAlpha = alpha;
    context.fillStyle = themeColor(surface, color);
    context.fillRect(left, 0, right - left, height);
  };
  shade(0, zone.start, '--well', 0.72);
  shade(zone.end, frames, '--well', 0.72);
  if (loops(zone)) shade(zone.loop.start, zone.loop.end, '--heard', 0.13);
  const { cycle } = unrollingOf(zone, sample);
  if (cycle && cycle.crossfade > 0) {
    const xAt = (offset: Frames): number => {
      const played = frameInCycle(cycle, offset);
      return xOf(zone.reverse ? frames - played : played);
    };
    context.globalAlpha = 0.6;
    context.strokeStyle = themeColor(surface, '--heard');
    context.lineWidth = 1;
    context.beginPath();
    context.moveTo(xAt(-cycle.crossfade), height);
    context.lineTo(xAt(0), 0);
    context.moveTo(xAt(cycle.period - cycle.crossfade), 0);
    context.lineTo(xAt(cycle.period), height);
    context.stroke();
  }
  context.globalAlpha = 1;
}
