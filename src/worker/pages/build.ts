import { layoutOf, type Track } from '../../../worklet/engine/library/source-layout';
import type { Unrolling } from '../../instrument/unrolling';
import { BLOCK, HALF_BAND_REACH, type HalfBand } from './half-band';
import type { Signal } from './signal';
import { unroll } from './unroll';

type Extent = [first: number, end: number];

/** A level is filtered from the one below only, so two buffers take turns. Fresh memory costs more than the filter. */
export class LevelBuffers {
  private readonly buffers = [new Float32Array(0), new Float32Array(0)];

  take(level: number, length: number): Float32Array {
    const turn = level % 2;
    if (this.buffers[turn].length < length) this.buffers[turn] = new Float32Array(length);
    return this.buffers[turn].subarray(0, length);
  }
}

/** For each level, the samples that it stores or that a level above it is filtered from. */
function neededExtents(tracks: Track[]): Extent[] {
  const extents = tracks.map(({ first, length }): Extent => [first, first + length]);
  for (let level = extents.length - 2; level >= 0; level--) {
    const [first, end] = extents[level + 1];
    extents[level][0] = Math.min(extents[level][0], 2 * first - HALF_BAND_REACH);
    extents[level][1] = Math.max(extents[level][1], 2 * end + HALF_BAND_REACH);
  }
  return extents;
}

/**
 * A signal that repeats every `n` frames does so every `n` samples at any level, so no level is worked out
 * further than one period into its repetition, or than the filter rings into its silence.
 */
function halved(
  signal: Signal,
  needed: Extent,
  filter: HalfBand,
  take: (length: number) => Float32Array,
): Signal {
  const { periodBefore, periodAfter } = signal;
  const repeatsBefore = Math.floor((signal.first + periodBefore - HALF_BAND_REACH) / 2);
  const repeatsFrom = Math.ceil((signal.first + signal.data.length - periodAfter + HALF_BAND_REACH) / 2);
  const first = Math.max(needed[0], repeatsBefore - periodBefore);
  const end = Math.min(needed[1], repeatsFrom + periodAfter);
  const data = take(Math.max(0, end - first));
  for (let at = 0; at < data.length; at += BLOCK) {
    data.set(filter.halve(signal, first + at, Math.min(BLOCK, data.length - at)), at);
  }
  // Cut short to what is needed, it holds no whole period, and what lies beyond does not matter.
  return {
    first,
    data,
    periodBefore: first === needed[0] ? 0 : periodBefore,
    periodAfter: end === needed[1] ? 0 : periodAfter,
  };
}

function* trackBlocks(
  { first, length }: Track,
  read: (from: number, count: number) => Float32Array,
): Generator<Float32Array> {
  for (let at = 0; at < length; at += BLOCK) yield read(first + at, Math.min(BLOCK, length - at));
}

function* chainBlocks(
  levelZero: Signal,
  tracks: Track[],
  filter: HalfBand,
  buffers: LevelBuffers,
): Generator<Float32Array> {
  const extents = neededExtents(tracks);
  let signal = levelZero;
  for (const [level, track] of tracks.entries()) {
    if (level > 0) signal = halved(signal, extents[level], filter, (length) => buffers.take(level, length));
    yield* trackBlocks(track, (from, count) => filter.copy(signal, from, count));
    if (level === 0) yield* trackBlocks(track, (from, count) => filter.between(signal, from, count));
  }
}

/** A whole MIP-map, block by block in the order of its layout. Each block is valid until the next. */
export function* mipMapBlocks(
  channels: Float32Array[],
  unrolling: Unrolling,
  filter: HalfBand,
  buffers: LevelBuffers,
): Generator<Float32Array> {
  const layout = layoutOf(unrolling, channels.length);
  for (const channel of channels) {
    const { body, tail } = unroll(channel, unrolling);
    yield* chainBlocks(body, layout.body, filter, buffers);
    if (tail && layout.tail) yield* chainBlocks(tail, layout.tail, filter, buffers);
  }
}
