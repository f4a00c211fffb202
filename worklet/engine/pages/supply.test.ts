import fc from 'fast-check';
import { expect, test } from 'vitest';
import { noise, sine } from '../../../src/dsp/testing/signals';
import { FileError } from '../../../src/instrument/file-error';
import { MODES } from '../../../src/instrument/modes';
import { namingOnce } from '../../../src/worker/file-trouble';
import { liveRig } from '../testing/live-rig';
import {
  clickDb,
  fractionOf,
  heardKeys,
  joined,
  levelDb,
  madeUpContext,
  patchOf,
  peakOf,
} from '../testing/rig';
import { RATE, rig, semitonesOf, spurDb, WINDOW, type ZoneSpec } from '../testing/rig';

const search = (seed: number, numRuns: number) => ({
  seed: Number(process.env.SEED ?? seed),
  numRuns: Number(process.env.RUNS ?? numRuns),
});
/** Mostly soon, but now and then later than a voice looks ahead. */
const delays = fc.infiniteStream(fc.oneof({ weight: 3, arbitrary: fc.nat(6) }, fc.noBias(fc.nat(400))));
const longTone = (hertz: number, seconds = 4) => sine(fractionOf(hertz), seconds * RATE, 0.1);
const TONE = longTone(1000);

test('late pages never click, and never leave a voice hanging', async () => {
  // So low that at any pitch played here it bends far less from frame to frame than a click would.
  const audio = longTone(20);
  const zone = fc.record({
    audio: fc.constantFrom(audio, [audio, audio]),
    reverse: fc.boolean(),
    loopMode: fc.constantFrom('off', 'continuous', 'until-release'),
    loop: fc
      .constantFrom(2400, 48_000)
      .map((length) => ({ start: 24_000, end: 24_000 + length, type: 'forward' as const })),
  });
  const step = fc.oneof(
    fc.record({ midi: fc.constantFrom(48, 60, 71, 84).map((key) => [0x90, key, 127]) }),
    fc.record({ midi: fc.constantFrom(48, 60, 71, 84).map((key) => [0x80, key, 0]) }),
    fc.record({ midi: fc.noBias(fc.nat(127)).map((value) => [0xe0, 0, value]) }),
    fc.record({ controls: fc.record({ modeA: fc.constantFrom(...MODES.slice(1)), q30A: fc.boolean() }) }),
    fc.record({ zone }),
  );
  const steps = fc.array(fc.tuple(step, fc.noBias(fc.nat(60))), { minLength: 20, maxLength: 20 });
  let lateCount = 0;
  const property = fc.asyncProperty(
    zone,
    steps,
    fc.constantFrom(3, 10, 60),
    delays,
    async (first, all, slots, delay) => {
      const controls = { attackSeconds: 0.01, releaseSeconds: 0.3, bendRangeSemitones: 14 };
      const live = await liveRig(patchOf([first]), { slots, controls });
      live.delay = () => delay.next().value;
      live.midi(0x90, 60, 127);
      const blocks = [];
      for (const [next, quanta] of all) {
        if ('midi' in next) live.midi(...next.midi);
        else if ('controls' in next) live.setControls(next.controls);
        else await live.load(patchOf([next.zone]));
        blocks.push(await live.render(1 + quanta));
      }
      live.midi(0xb0, 123, 0);
      live.delay = () => Infinity;
      blocks.push(await live.render(400));
      expect(live.engine.voices.count).toBe(0);
      // A voice that is cut off, or jumps, gives about 0 dB.
      expect(clickDb(joined(...blocks), 0)).toBeLessThan(-30);
      lateCount += live.engine.supply.lateCount;
    },
  );
  await fc.assert(property, search(1, 25));
  expect(lateCount).toBeGreaterThan(50);
});

test('a voice whose pages are late plays its own audio in its own place, and at worst more softly', async () => {
  const [own, other] = [noise(2 * RATE, 0.1, 1), noise(2 * RATE, 0.1, 2)];
  let [wholeFrames, silentFrames] = [0, 0];
  const property = fc.asyncProperty(
    fc.constantFrom(...MODES),
    fc.constantFrom(55, 60, 76),
    delays,
    async (modeA, key, delay) => {
      // The other zone is heard on the right only, and takes slots away.
      const zones: ZoneSpec[] = [
        { audio: [own, own], keys: [0, 99] },
        { audio: other, keys: [100, 127], root: 110, pan: 1 },
      ];
      const live = await liveRig(patchOf(zones), { slots: 7, controls: { modeA } });
      live.midi(0x90, key, 127);
      const start = await live.render(2);
      live.midi(0x90, 110, 127);
      live.delay = () => delay.next().value;
      const heard = joined(start, await live.render(250)).subarray(128);
      const resident = await rig(zones, { modeA });
      resident.on(key);
      const expected = resident.render(heard.length);
      // A fade scales each frame by itself, so it changes no sign and adds nothing.
      const isWrong = (value: number, i: number) =>
        value * expected[i] < -1e-9 || Math.abs(value) > Math.abs(expected[i]) + 1e-3;
      expect(heard.findIndex(isWrong)).toBe(-1);
      wholeFrames += heard.filter((value, i) => Math.abs(value - expected[i]) < 1e-6).length;
      silentFrames += heard.filter((value) => Math.abs(value) < 1e-9).length;
    },
  );
  await fc.assert(property, search(2, 16));
  expect(Math.min(wholeFrames, silentFrames)).toBeGreaterThan(RATE);
});

test('with pages that come in time, nothing is late however long the note, and memory keeps to the budget', async () => {
  const live = await liveRig(patchOf([{ audio: [TONE, TONE] }]), { slots: 24, prepares: 'first' });
  await live.prepared();
  live.delay = () => 20;
  live.midi(0x90, 60, 127);
  const heard = await live.render(1400);
  expect(clickDb(heard.subarray(512))).toBeLessThan(-100);
  expect([live.engine.supply.lateCount, live.engine.pool.capacity]).toEqual([0, 24]);
});

test('a note that has lasted a while rides out a disk that stalls for a second', async () => {
  const live = await liveRig(patchOf([{ audio: [TONE, TONE] }]), { slots: 150, prepares: 'first' });
  await live.prepared();
  live.midi(0x90, 60, 127);
  await live.render(400);
  let askedCount = 0;
  live.delay = () => (askedCount++, 375);
  expect(clickDb(await live.render(900))).toBeLessThan(-100);
  expect([live.engine.supply.lateCount, askedCount > 0]).toEqual([0, true]);
});

test('the layers of a note wait for each other, and a note that is over by then still gets its length', async () => {
  const layers = [TONE, TONE.slice()].map((audio) => ({ audio }));
  const live = await liveRig(patchOf(layers), { slots: 40, controls: { releaseSeconds: 0.005 } });
  const delay = [3, 30].values();
  live.delay = () => delay.next().value ?? 3;
  live.midi(0x90, 60, 127);
  const held = await live.render(10);
  live.midi(0x80, 60, 0);
  const heard = joined(held, await live.render(60));
  expect(heard.findIndex((value) => value !== 0) >> 7).toBe(31);
  expect(peakOf(heard)).toBeCloseTo(0.2, 2);
  expect(heard.findLastIndex((value) => Math.abs(value) > 0.1) >> 7).toBeCloseTo(40.5, -0.5);
  expect(live.engine.supply.lateCount).toBe(2);
});

test('a note whose pages stay away goes on in silence, and fades in at its place', async () => {
  const live = await liveRig(patchOf([{ audio: TONE, loopMode: 'off' }]), { slots: 40 });
  live.delay = () => 200;
  live.midi(0x90, 60, 127);
  expect(peakOf(await live.render(190))).toBe(0);
  live.delay = () => 0;
  const heard = await live.render(1300);
  expect(clickDb(heard)).toBeLessThan(-45);
  expect(levelDb(heard.subarray(RATE, RATE + WINDOW), 1000)).toBeCloseTo(0, 2);
  // It waited for a quarter of a second, and is so much later at its end.
  expect(peakOf(await live.render(100))).toBeGreaterThan(0.09);
  await live.render(10);
  expect(live.engine.voices.count).toBe(0);
});

test('a bend waits at the border of a level that is missing, and plays on', async () => {
  const live = await liveRig(patchOf([{ audio: TONE }]), { slots: 60, controls: { bendRangeSemitones: 20 } });
  live.midi(0x90, 60, 127);
  await live.render(20);
  live.delay = () => 90;
  live.engine.supply.lateCount = 0;
  live.midi(0xe0, 127, 127);
  const waiting = (await live.render(80)).subarray(-WINDOW);
  expect(semitonesOf(waiting)).toBeCloseTo(13, 1);
  expect(spurDb(waiting, 1000 * 2 ** (13 / 12))).toBeLessThan(-100);
  live.delay = () => 0;
  expect(semitonesOf((await live.render(120)).subarray(-WINDOW))).toBeCloseTo(20, 1);
  expect(live.engine.supply.lateCount).toBe(1);
});

test('a change to a mode that reads other pages waits for them, and the note has no gap', async () => {
  const live = await liveRig(patchOf([{ audio: TONE }]), { slots: 80 });
  live.midi(0x90, 84, 127);
  await live.render(20);
  live.delay = () => 30;
  live.engine.supply.lateCount = 0;
  live.setControls({ listenTo: 'b' });
  const heard = await live.render(150);
  for (let at = 0; at < heard.length; at += 128)
    expect(peakOf(heard.subarray(at, at + 128))).toBeGreaterThan(0.06);
  expect([live.engine.monitor.heard.mode.decimator, live.engine.supply.lateCount]).toEqual([null, 0]);
});

test('an edit under a sounding note has no gap', async () => {
  const loop = { start: 48_000, end: 96_000, type: 'forward' } as const;
  const live = await liveRig(patchOf([{ audio: TONE }]), { slots: 40 });
  live.midi(0x90, 60, 127);
  await live.render(300);
  live.delay = () => 20;
  await live.load(patchOf([{ audio: TONE, loopMode: 'continuous', loop }]));
  const heard = await live.render(100);
  for (let at = 0; at < heard.length; at += 128)
    expect(peakOf(heard.subarray(at, at + 128))).toBeGreaterThan(0.09);
});

test('a file that fails is named once, its note fades out, and the others play on', async () => {
  const patch = patchOf([
    { audio: TONE.slice(), keys: [60, 60] },
    { audio: TONE, keys: [67, 67] },
  ]);
  const [failing] = Object.keys(patch.instrument.samples);
  const [context, told] = [madeUpContext(), [] as string[]];
  const live = await liveRig(patch, {
    slots: 60,
    context: {
      ...context,
      onTrouble: namingOnce(({ message }) => told.push(message)),
      readerOf: (sample, files) => ({
        read: (first, channels) =>
          sample.fileId === failing && first > 20_000
            ? Promise.reject(new FileError(sample.name, 'it is gone'))
            : context.readerOf(sample, files).read(first, channels),
      }),
    },
  });
  live.midi(0x90, 60, 127);
  expect(clickDb((await live.render(300)).subarray(512))).toBeLessThan(-45);
  expect(live.engine.voices.count).toBe(0);
  live.midi(0x90, 60, 127);
  live.midi(0x90, 67, 127);
  expect(heardKeys((await live.render(300)).subarray(-WINDOW), [60, 67])).toEqual([67]);
  expect(told).toEqual([`${failing}: it is gone`]);
});
