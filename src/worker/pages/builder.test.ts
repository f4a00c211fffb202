import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  guardsOf,
  lastPageOf,
  layoutOf,
  pageStartOf,
  reachOf,
  SLOT_WORDS,
} from '../../../worklet/engine/pages/layout';
import { HALF_BAND_WING } from '../../../worklet/kernels/assembly/layout';
import { kernelKit } from '../../../worklet/kernels/kit';
import { noise } from '../../dsp/testing/signals';
import { frameInCycle, unrollingOf, type Unrolling } from '../../instrument/unrolling';
import { neutralZone } from '../../instrument/zone';
import { readerOver } from '../testing/reader';
import { PageBuilder } from './builder';
import { HALF_BAND_REACH, HalfBand } from './half-band';

const filter = new HalfBand((await kernelKit()).module);
const FRAMES = 70_001;
const AUDIO = [noise(FRAMES, 0.5, 1), noise(FRAMES, 0.5, 2)];
/** The higher levels have the same code, and would only make the model longer. */
const CHECKED_LEVELS = 6;
const MARGIN = 1 << 15;
const PRE_ROLL = 4096;

/** The unrolled signal frame by frame, as `unrolling.ts` describes it: the body, and the tail from its exit. */
function signalsOf(audio: Float32Array, { reverse, origin, cycle, tailEnd }: Unrolling) {
  const played = (frame: number) => audio[reverse ? FRAMES - 1 - frame : frame] ?? 0;
  if (!cycle) return [played];
  const { start, period, crossfade, exit } = cycle;
  const round = Float32Array.from({ length: period }, (_, offset) => played(frameInCycle(cycle, offset)));
  const faded = round.subarray(period - crossfade);
  const leadIn = faded.map((_, i) => played(frameInCycle(cycle, i - crossfade)));
  const product = faded.reduce((sum, value, i) => sum + 2 * value * leadIn[i], 0);
  const energy = faded.reduce((sum, value, i) => sum + (value ** 2 + leadIn[i] ** 2), 0);
  faded.forEach((value, i) => {
    const share = Math.sin((0.5 * Math.PI * (i + 1)) / (crossfade + 1)) ** 2;
    const power = 1 - 2 * (1 - Math.max(0, product / energy)) * share * (1 - share);
    faded[i] = ((1 - share) * value + share * leadIn[i]) / Math.sqrt(power);
  });
  const cycling = (frame: number) => round[(((frame - start) % period) + period) % period];
  return [
    (frame: number) => (frame < origin - PRE_ROLL ? 0 : frame < start ? played(frame) : cycling(frame)),
    (frame: number) =>
      frame < 0 ? cycling(exit + frame) : exit + frame < tailEnd! ? played(exit + frame) : 0,
  ];
}

/** Runs the filter along a whole array, which has silence to both sides. */
function along(
  input: Float32Array,
  stride: number,
  reach: number,
  extra: number,
  run: (part: Float32Array) => Float32Array,
) {
  const padded = new Float32Array(input.length + 20_000);
  padded.set(input, reach);
  const output = new Float32Array(input.length / stride + 4096);
  for (let at = 0; at < input.length / stride; at += 4096)
    output.set(run(padded.subarray(stride * at, stride * (at + 4096) + extra)), at);
  return output.subarray(0, input.length / stride);
}

/** Each level's rows, of the whole signal at once. Index `MARGIN >> level` is sample 0. */
function wholeBuild(signal: (frame: number) => number) {
  let samples = Float32Array.from({ length: 1 << 18 }, (_, i) => signal(i - MARGIN));
  const levels = [
    [samples, along(samples, 1, HALF_BAND_WING - 1, 2 * HALF_BAND_WING, (part) => filter.between(part))],
  ];
  while (levels.length < CHECKED_LEVELS)
    levels.push([
      (samples = along(samples, 2, HALF_BAND_REACH, 2 * HALF_BAND_REACH, (part) => filter.halve(part))),
    ]);
  return levels;
}

const frame = fc.noBias(fc.nat(FRAMES));
const zone = fc.record({
  start: fc.constantFrom(0, 9000),
  reverse: fc.boolean(),
  loopMode: fc.constantFrom('off', 'continuous', 'until-release', 'until-release'),
  loop: fc
    .tuple(frame, fc.constantFrom(2, 37, 3001, 40_000), fc.constantFrom('forward', 'pingpong', 'backward'))
    .map(([start, length, type]) => ({ start, end: start + length, type })),
  loopCrossfade: fc.constantFrom(0, 20, 20_000),
});

test('pages that are built in any order, and side by side, hold the bits of a whole-file build', async () => {
  const property = fc.asyncProperty(
    zone,
    fc.constantFrom(1, 2),
    fc.gen(),
    async (edits, channelCount, gen) => {
      const unrolling = unrollingOf(
        { ...neutralZone('', '', { frames: FRAMES }), ...edits },
        { frames: FRAMES },
      );
      const layout = layoutOf(unrolling, channelCount);
      const audio = AUDIO.slice(0, channelCount);
      const [builder, source] = [
        new PageBuilder(filter),
        { id: 1, reader: readerOver(audio), channelCount, unrolling, layout },
      ];
      const slots = Array.from({ length: layout.pageCount }, () => new Float32Array(SLOT_WORDS).fill(NaN));
      const order = gen(fc.shuffledSubarray, [...slots.keys()], { minLength: slots.length });
      const lengths: number[] = [];
      for (let at = 0; at < order.length; at += 3)
        await Promise.all(
          order
            .slice(at, at + 3)
            .map(async (page) => (lengths[page] = await builder.build(source, page, slots[page]))),
        );
      expect(slots.some((slot, page) => slot.subarray(0, lengths[page]).some(Number.isNaN))).toBe(false);

      for (const [part, tracks] of [layout.body, layout.tail ?? []].entries()) {
        const wholes =
          tracks.length > 0 ? audio.map((channel) => wholeBuild(signalsOf(channel, unrolling)[part])) : [];
        for (const [level, track] of tracks.slice(0, CHECKED_LEVELS).entries()) {
          for (let page = track.firstPage; page <= lastPageOf(track); page++) {
            const first = pageStartOf(track, page);
            const count = Math.min(1 << track.pageBits, track.first + track.length - first) + guardsOf(level);
            for (const [index, row] of wholes.flatMap((levels) => levels[level]).entries()) {
              const at = track.offset - reachOf(level) + index * track.rowWords;
              const from = (MARGIN >> level) + first - reachOf(level);
              expect(
                slots[page].subarray(at, at + count).findIndex((value, i) => value !== row[from + i]),
              ).toBe(-1);
            }
          }
        }
      }
    },
  );
  await fc.assert(property, { seed: 11, numRuns: 24 });
});

test('a short sample takes one page for all its levels', () => {
  const pagesOf = (frames: number, channelCount: number) =>
    layoutOf(unrollingOf(neutralZone('', '', { frames }), { frames }), channelCount).pageCount;
  expect([pagesOf(2000, 1), pagesOf(2000, 2)]).toEqual([1, 1]);
});
