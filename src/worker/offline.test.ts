import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeEvents } from '../../worklet/engine/events';
import { SLOT_BYTES } from '../../worklet/engine/pages/layout';
import { liveRig } from '../../worklet/engine/testing/live-rig';
import { madeUpContext, patchOf, peakOf, RATE, type ZoneSpec } from '../../worklet/engine/testing/rig';
import { noise } from '../dsp/testing/signals';
import { MODES } from '../instrument/modes';
import type { Song, SongEvent } from '../instrument/song';
import type { JobContext } from './job-context';
import { createOfflineSampler } from './offline';
import { surveyPages } from './pages/survey';

const FRAMES = 60_000;
const AUDIO = [noise(FRAMES, 0.1, 1), [noise(FRAMES, 0.1, 2), noise(FRAMES, 0.1, 3)]];
const QUANTA = 200;

const frame = fc.noBias(fc.nat(FRAMES));
const zone: fc.Arbitrary<ZoneSpec> = fc.record({
  audio: fc.constantFrom(...AUDIO),
  sampleRate: fc.constantFrom(44100, 96000),
  start: fc.constantFrom(0, 4000, 30_000),
  reverse: fc.boolean(),
  loopMode: fc.constantFrom('off', 'continuous', 'until-release'),
  loop: fc
    .tuple(frame, fc.constantFrom(37, 5001, 20_001), fc.constantFrom('forward', 'pingpong', 'backward'))
    .map(([start, length, type]) => ({ start, end: start + length, type })),
  loopCrossfade: fc.constantFrom(0, 3000),
  routes: fc.constantFrom(
    [],
    [{ target: 'startFrames', amount: 20_000, inputs: [{ source: 133, curve: null }] }],
  ),
});
const zones = fc.tuple(
  zone,
  zone,
  zone.map((spec) => ({ ...spec, trigger: 'release' as const })),
);

const key = fc.constantFrom(36, 59, 60, 66, 72, 83, 96);
const action = fc.oneof(
  { weight: 2, arbitrary: key.map((note) => ({ midi: [0x90, note, 100] })) },
  { weight: 2, arbitrary: key.map((note) => ({ midi: [0x80, note, 0] })) },
  fc.noBias(fc.nat(127)).map((value) => ({ midi: [0xe0, 0, value] })),
  fc.constantFrom(...MODES).map((value) => ({ control: 'modeA', value })),
  fc.constantFrom('a', 'b', 'difference').map((value) => ({ control: 'listenTo', value })),
  fc.boolean().map((value) => ({ control: 'q30A', value })),
);
const song = fc
  .array(fc.tuple(fc.noBias(fc.nat(128 * QUANTA)), action), { minLength: 24, maxLength: 24 })
  .map((timed): Song => ({
    name: '',
    seconds: 1,
    events: [
      { seconds: 0, control: 'bendRangeSemitones', value: 24 },
      { seconds: 0, midi: [0x90, 60, 100] },
      ...timed.sort(([a], [b]) => a - b).map(([at, what]) => ({ seconds: at / RATE, ...what }) as SongEvent),
    ],
  }));

/** Each read takes its own number of turns, so pages come in another order than they were asked for. */
function slowContext(turns: Iterator<number>): JobContext {
  const context = madeUpContext();
  return {
    ...context,
    readerOf: (sample, files) => ({
      async read(first, channels) {
        for (let left = turns.next().value; left > 0; left--) await new Promise(setImmediate);
        return context.readerOf(sample, files).read(first, channels);
      },
    }),
  };
}

async function resident(specs: ZoneSpec[], played: Song) {
  const sampler = await createOfflineSampler({ patch: patchOf(specs), sampleRate: RATE }, madeUpContext());
  await sampler.setSong(played);
  const left = new Float32Array(128 * QUANTA);
  expect(sampler.render(left, new Float32Array(left.length))).toBe(left.length);
  expect(peakOf(left)).toBeGreaterThan(0.01);
  return left;
}

const firstDifference = (one: Float32Array, other: Float32Array) =>
  one.findIndex((value, i) => value !== other[i]);

test('a render with a tiny pool and a slow reader is the same, to the bit, as with everything resident', async () => {
  const slots = fc.constantFrom(1, 6, 40);
  const property = fc.asyncProperty(
    zones,
    song,
    slots,
    fc.infiniteStream(fc.nat(3)),
    async (specs, played, count, turns) => {
      const options = {
        patch: patchOf(specs),
        sampleRate: RATE,
        budgetBytes: count * SLOT_BYTES,
        isOnDemand: true,
      };
      const sampler = await createOfflineSampler(options, slowContext(turns));
      await sampler.setSong(played);
      const [left, right] = [new Float32Array(128 * QUANTA), new Float32Array(128 * QUANTA)];
      let stops = 0;
      for (let at = 0; (at += sampler.render(left.subarray(at), right.subarray(at))) < left.length; stops++)
        await sampler.fetchPages();
      expect(stops).toBeGreaterThan(0);
      expect(firstDifference(left, await resident(specs, played))).toBe(-1);
    },
  );
  await fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 15) });
});

test('an engine that cannot wait plays the same bits from the pages that a survey has found', async () => {
  const property = fc.asyncProperty(zones, song, async (specs, played) => {
    const live = await liveRig(patchOf(specs), { slots: 1 });
    const events = encodeEvents(played.events, RATE);
    await live.loader.keepOnly(
      await surveyPages(live.loader.loaded, RATE, { events, from: 0, to: 128 * QUANTA }),
    );
    for (let at = 0; at < events.length; at += 3)
      live.engine.queue.push(events[at + 1], events[at + 2], events[at]);
    live.delay = () => Infinity;
    expect(firstDifference(await live.render(QUANTA), await resident(specs, played))).toBe(-1);
    expect(live.engine.supply.lateCount).toBe(0);
  });
  await fc.assert(property, { seed: Number(process.env.SEED ?? 2), numRuns: Number(process.env.RUNS ?? 8) });
});
