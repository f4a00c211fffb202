import { describe, expect, test } from 'vitest';
import { decibels } from '../../../src/dsp/decibels';
import { noise, sine } from '../../../src/dsp/testing/signals';
import { MODES } from '../../../src/instrument/modes';
import type { LoopType } from '../../../src/instrument/sample';
import { clickDb, joined, peakOf, rig, semitonesOf, spurDb, tone, type ZoneSpec } from '../testing/rig';

const ramp = (frames: number) => Float32Array.from({ length: frames }, (_, i) => i / 2 ** 16);

/** The frames of a `ramp` that a zone plays at its root, from the end of the attack on. */
async function framesPlayed(zone: Partial<ZoneSpec>, count: number, releaseAt = Infinity) {
  const { sampler, on, render } = await rig(
    { audio: ramp(2000), ...zone },
    { modeA: 'nearest', releaseSeconds: 30 },
  );
  on(60);
  if (releaseAt < Infinity) sampler.midi([0x80, 60, 0], releaseAt / 48000);
  return [...render(count).subarray(48)].map((value) => value * 2 ** 16);
}

const range = (from: number, end: number) => Array.from({ length: end - from }, (_, i) => from + i);

const CYCLES: Record<LoopType, (start: number, end: number) => number[]> = {
  forward: (start, end) => range(start, end),
  pingpong: (start, end) => [...range(start, end), ...range(start + 1, end - 1).reverse()],
  backward: (start, end) => range(start, end).reverse(),
};
function unrolled(type: LoopType, start: number, end: number, length: number) {
  const head = type === 'backward' ? end - 1 : start;
  const cycle = CYCLES[type](start, end);
  return new Float32Array(length).map((_, i) => (i < head ? i : cycle[(i - head) % cycle.length]));
}

describe.each(['forward', 'pingpong', 'backward'] as const)('a %s loop', (type) => {
  test('plays its frames in order, also in reverse', async () => {
    const zone = { loopMode: 'continuous', loop: { start: 100, end: 137, type } } as const;
    expect(await framesPlayed(zone, 2048)).toEqual([...unrolled(type, 100, 137, 2048).slice(48)]);
    const mirrored = unrolled(type, 1863, 1900, 4096).map((frame) => 1999 - frame);
    expect(await framesPlayed({ ...zone, reverse: true }, 4096)).toEqual([...mirrored.slice(48)]);
  });

  test.each([
    [1500, 1502],
    [1300, 1337],
    [0, 2999],
  ])('from %d to %d sounds like the same frames written out, at every level', async (start, end) => {
    const audio = noise(3000, 0.3);
    const written = unrolled(type, start, end, 1 << 20).map((frame) => audio[frame]);
    const zone = { audio, root: 12, loopMode: 'continuous', loop: { start, end, type } } as const;
    const [looped, plain] = [await rig(zone), await rig({ audio: written, root: 12 })];
    for (const key of [7, 13, 31, 52, 77, 101, 124]) {
      const [one, other] = [looped, plain].map(({ on, cc, render }) => {
        on(key);
        const block = render(key > 120 ? 1280 : key > 100 ? 4096 : 8192);
        cc(120, 0);
        render(512);
        return block;
      });
      expect(decibels(peakOf(one.map((value, i) => value - other[i])))).toBeLessThan(-118);
    }
  });

  test('leaves for its true tail on release', async () => {
    const zone = { loopMode: 'until-release', loop: { start: 100, end: 600, type } } as const;
    const frames = await framesPlayed(zone, 8192, 1500);
    const last = frames.findLastIndex((frame) => frame > 0);
    // The release's slow fall is undone by comparing with the last frame, which is known.
    const gainAt = (index: number) => (frames[last] / 1999) ** (Math.max(0, index - 1452) / (last - 1452));
    const played = frames.slice(0, last + 1).map((frame, index) => Math.round(frame / gainAt(index)));
    expect(played.slice(-1400)).toEqual(range(600, 2000));
    expect(played.slice(0, -1400)).toEqual([
      ...unrolled(type, 100, 600, played.length + 48 - 1400).slice(48),
    ]);
  });
});

test.each([55, 60, 67, 79, 95, 100])(
  'key %d runs from the loop into the tail without a seam',
  async (key) => {
    // Bright, and of an odd period, so that any jump that is not faded would show.
    const period = noise(2401, 0.1);
    const audio = new Float32Array(200000).map((_, i) => period[i % period.length]);
    const loop = { start: 1001, end: 3402, type: 'forward' } as const;
    const [looped, plain] = [await rig({ audio, loopMode: 'until-release', loop }), await rig({ audio })];
    const [one, other] = [looped, plain].map(({ on, off, render }) => {
      on(key);
      render(8192);
      off(key);
      return render(4096);
    });
    expect(decibels(peakOf(one.map((value, i) => value - other[i])))).toBeLessThan(-118);
  },
);

test.each([
  { start: 9000, end: 19013 },
  { start: 10, end: 10023 },
  { start: 0, end: 24013 },
])('a crossfade hides the seam of a loop from $start to $end', async (loop) => {
  const audio = sine(1000 / 24000, 24013, 0.1);
  const clicks = [];
  for (const loopCrossfade of [0, 4800]) {
    const { on, render } = await rig({
      audio,
      loopMode: 'continuous',
      loop: { ...loop, type: 'forward' },
      loopCrossfade,
    });
    on(60);
    clicks.push(clickDb(render(65536).subarray(512)));
  }
  expect(clicks[0]).toBeGreaterThan(-20);
  expect(clicks[1]).toBeLessThan(-70);
});

test.each(MODES)(
  'in %s a short loop is exactly in tune, and any key from any root is safe',
  async (modeA) => {
    const { sampler, on, cc, bend, render, settled } = await rig(
      [
        { ...tone(), audio: sine(1 / 24, 48, 0.1), keys: [50, 70] },
        { ...tone(), root: 0, sampleRate: 768000, keys: [120, 127] },
        { ...tone(), root: 127, keys: [0, 5] },
      ],
      { modeA, bendRangeSemitones: 48 },
    );
    on(67);
    expect(semitonesOf(settled())).toBeCloseTo(7, 2);
    on(127);
    on(0);
    for (const amount of [1, -1]) expect(peakOf((bend(amount), render(4096)))).toBeLessThan(0.4);
    cc(123, 0);
    settled();
    expect(sampler.voiceCount).toBe(0);
  },
);

test('a trim plays only its part, and ends without a click', async () => {
  const audio = sine(1000 / 24000, 9600, 0.1)
    .fill(0.9, 0, 1000)
    .fill(0.9, 5012);
  const { sampler, on, render } = await rig({ audio, start: 1000, end: 5012 }, { modeA: 'linear' });
  on(60);
  const block = render(8192);
  expect(peakOf(block)).toBeCloseTo(0.1, 3);
  expect(block.findLastIndex((value) => value !== 0)).toBeCloseTo(4011, -1);
  expect(clickDb(block.subarray(64))).toBeLessThan(-40);
  expect(sampler.voiceCount).toBe(0);
});

test('a one-shot ignores its note-off, and plays to its last frame', async () => {
  expect((await framesPlayed({ loopMode: 'one-shot' }, 2048, 300)).slice(0, 1952)).toEqual(range(48, 2000));
});

test('edits reach a sounding note without a click', async () => {
  const audio = sine(1000 / 24000, 9600, 0.1);
  const zone: ZoneSpec = { audio, loopMode: 'continuous', loop: { start: 0, end: 4813, type: 'forward' } };
  const { sampler, on, edit, render, settled } = await rig(zone);
  on(60);
  const blocks = [render(1024).subarray(512)];
  await edit({ ...zone, loop: { start: 7200, end: 7680, type: 'forward' } });
  blocks.push(render(512));
  await edit({ ...zone, reverse: true, gainDb: -6, loop: { start: 480, end: 960, type: 'forward' } });
  blocks.push(render(16384));
  expect(clickDb(joined(...blocks))).toBeLessThan(-45);
  expect(spurDb(settled(), 1000)).toBeLessThan(-120);
  expect(sampler.voiceCount).toBe(1);
});

test('a note outlives the instrument that it was played on', async () => {
  const { sampler, on, off, edit, settled } = await rig({ ...tone(), id: 'first' });
  on(60);
  settled();
  for (const id of ['second', 'third', 'fourth']) await edit({ audio: noise(20000), id });
  expect(spurDb(settled(), 1000)).toBeLessThan(-120);
  off(60);
  settled();
  expect(sampler.voiceCount).toBe(0);
});
