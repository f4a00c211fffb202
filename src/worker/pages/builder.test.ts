import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  guardsOf,
  lastPageOf,
  layoutOf,
  pageStartOf,
  reachOf,
  SLOT_WORDS,
  tracksOf,
} from '../../../worklet/engine/pages/layout';
import { kernelKit } from '../../../worklet/kernels/kit';
import { noise } from '../../dsp/testing/signals';
import { frameInCycle, unrollingOf, type Unrolling } from '../../instrument/unrolling';
import { neutralZone } from '../../instrument/zone';
import { readerOver } from '../testing/reader';
import { PageBuilder } from './builder';
import { DOUBLING_REACH, HALF_BAND_REACH, LOW_PASS_REACH, PageFilters } from './filters';

const filters = new PageFilters((await kernelKit()).module);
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
  run: (part: Float32Array) => Float32Array,
) {
  const padded = new Float32Array(input.length + 20_000);
  padded.set(input, reach);
  const output = new Float32Array(input.length / stride + 4096);
  for (let at = 0; at < input.length / stride; at += 4096)
    output.set(run(padded.subarray(stride * at, stride * (at + 4096) + 2 * reach)), at);
  return output.subarray(0, input.length / stride);
}

/** The levels of both forms, of the whole signal at once. Sample `MARGIN >> level` is at time 0. */
function wholeBuild(signal: (frame: number) => number) {
  const plain = [Float32Array.from({ length: 1 << 18 }, (_, i) => signal(i - MARGIN))];
  const emphasised = [along(plain[0], 0.5, DOUBLING_REACH, (part) => filters.emphasisedDouble(part))];
  for (let below = 0; plain.length < CHECKED_LEVELS; below++) {
    plain.push(along(plain[below], 2, HALF_BAND_REACH, (part) => filters.halve(part)));
    emphasised.push(along(plain[below], 1, LOW_PASS_REACH, (part) => filters.emphasisedLowPass(part)));
  }
  return [plain, emphasised];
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
        new PageBuilder(filters),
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

      const wholes = (layout.forms[0].tail ? [0, 1] : [0]).map((part) =>
        audio.map((channel) => wholeBuild(signalsOf(channel, unrolling)[part])),
      );
      for (const [track, part] of tracksOf(layout).filter(([{ level }]) => level < CHECKED_LEVELS)) {
        const { level, density } = track;
        for (let page = track.firstPage; page <= lastPageOf(track); page++) {
          const first = pageStartOf(track, page);
          const count =
            density * Math.min(1 << track.pageBits, track.first + track.length - first) + guardsOf(track);
          const from = density * ((MARGIN >> level) + first) - reachOf(track);
          for (const [channel, forms] of wholes[part].entries()) {
            const at = track.offset - reachOf(track) + channel * track.rowWords;
            const row = forms[density - 1][level];
            expect(
              slots[page].subarray(at, at + count).findIndex((value, i) => value !== row[from + i]),
            ).toBe(-1);
          }
        }
      }
    },
  );
  await fc.assert(property, { seed: 11, numRuns: 24 });
});

test('a short sample takes a page or two for all its levels, in both forms', () => {
  const pagesOf = (frames: number, channelCount: number) =>
    layoutOf(unrollingOf(neutralZone('', '', { frames }), { frames }), channelCount).pageCount;
  expect([pagesOf(1000, 1), pagesOf(1000, 2)]).toEqual([1, 2]);
});
