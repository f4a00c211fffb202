import { describe, expect, test } from 'vitest';
import { sine } from '../../../src/dsp/testing/signals';
import { clickDb, fractionOf, hertzAt, joined, peakOf, RATE, rig } from '../testing/rig';

const LEVEL = 0.1;
const flat = new Float32Array(RATE).fill(LEVEL);
const low = sine(fractionOf(110), RATE, LEVEL);
const SLICE = { loopMode: 'one-shot', start: 10_109, end: 20_071, startFade: 96, endFade: 240 } as const;
const halfCosine = (share: number) => 0.5 - 0.5 * Math.cos(Math.PI * Math.max(0, Math.min(1, share)));

/** The decimator rings at the very top of the band after any start, which is no click. */
const withoutTop = (block: Float32Array) =>
  block
    .subarray(4)
    .map((value, i) => (value + 4 * block[i + 3] + 6 * block[i + 2] + 4 * block[i + 1] + block[i]) / 16);

describe('the fades of a zone', () => {
  test.each([
    [0, false],
    [12, false],
    [-7, true],
  ])('are half cosines along the sample, at %i semitones, reversed: %s', async (semitones, reverse) => {
    const fades = { startFade: 2000, endFade: 5000 };
    const { on, render } = await rig({ audio: flat, ...SLICE, ...fades, reverse }, { attackSeconds: 0 });
    on(60 + semitones);
    const [fadeIn, fadeOut] = reverse ? [5000, 2000] : [2000, 5000];
    const errors = render(20_000).map((value, frame) => {
      const passed = frame * 2 ** (semitones / 12);
      const left = SLICE.end - SLICE.start - passed;
      return value / LEVEL - halfCosine(passed / fadeIn) * halfCosine(left / fadeOut);
    });
    expect(peakOf(errors)).toBeLessThan(0.015);
  });

  test('leave no click at either edge, at any pitch, also at the ends of the file', async () => {
    const cut = low.subarray(109, 10_071);
    for (const reverse of [false, true]) {
      for (const part of [{ audio: low }, { audio: cut, start: 0, end: cut.length }]) {
        const { on, render, sampler } = await rig({ ...SLICE, ...part, reverse }, { attackSeconds: 0 });
        for (const semitones of [-12, 0, 7, 24]) {
          const before = render(128);
          on(60 + semitones);
          const heard = joined(before, render(10_240 * Math.max(1, 2 ** (-semitones / 12))));
          const limitDb = semitones > 12 ? -43 : -53;
          expect(clickDb(withoutTop(heard), hertzAt(semitones, 110))).toBeLessThan(limitDb);
          expect(peakOf(heard)).toBeGreaterThan(0.99 * LEVEL);
          expect(sampler.voiceCount).toBe(0);
        }
      }
    }
  });

  test('let nothing through of a hit that follows the end', async () => {
    const audio = new Float32Array(RATE).fill(0.9, SLICE.end + 96);
    const { on, render } = await rig({ audio, ...SLICE });
    on(60);
    expect(peakOf(render(12_000))).toBeLessThan(1e-4);
  });

  test.each([
    ['the end, to before the playhead', { end: 12_000 }, 0],
    ['the end, to just after it', { end: 14_300 }, 0],
    ['the end, away', { end: 40_000 }, 1],
    ['the start, past it', { start: 19_000 }, 1],
    ['a fade, over it', { end: 16_000, endFade: 5000 }, 0],
    ['the direction', { reverse: true }, 1],
  ])('follow a move of %s without a click', async (_, change, levelAfter) => {
    const { on, render, edit } = await rig({ audio: flat, ...SLICE });
    on(60);
    const before = render(4096).subarray(2048);
    await edit({ audio: flat, ...SLICE, ...change });
    const after = render(2560);
    expect(clickDb(joined(before, after), 0)).toBeLessThan(-40);
    expect(after.at(-1)! / LEVEL).toBeCloseTo(levelAfter, 2);
  });

  test('fade a loop in once, and its tail out', async () => {
    const loop = { start: 1000, end: 2000, type: 'forward' } as const;
    const zone = {
      audio: flat,
      loopMode: 'until-release',
      loop,
      end: 6000,
      startFade: 1500,
      endFade: 3000,
    } as const;
    const { on, off, render } = await rig(zone, { releaseSeconds: 30 });
    on(60);
    const held = render(8192);
    expect(Math.min(...held.subarray(1600))).toBeCloseTo(LEVEL, 4);
    off(60);
    const released = render(8192);
    expect(clickDb(joined(held, released), 0)).toBeLessThan(-55);
    expect(released.at(-1)).toBe(0);
  });
});
