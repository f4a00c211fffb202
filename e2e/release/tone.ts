// Runs tone-code.ts, and measures what it plays.
import { expect, test, type Page } from '@playwright/test';
import { levelDb } from '../support/measure';
import type { Site } from './examples';

const SEMITONE = 2 ** (1 / 12);

function soundOf(samples: number[]) {
  const left = Float32Array.from(samples.slice(-8192));
  return { left, right: left, sampleRate: 48000 };
}

export function testWithTone(site: Site) {
  async function open(page: Page) {
    await page.goto(`${site.url}examples/dist/tone-code.html`);
    await page.waitForFunction(() => window.playLive);
  }

  test('Tone.Offline renders whole notes without sync, directly and from the transport', async ({ page }) => {
    await open(page);
    const [native, direct, sequenced] = await page.evaluate(() => window.renderThreeWays());
    expect(native.lastPeak).toBeGreaterThan(0.01);
    expect([direct, sequenced]).toEqual([native, native]);
  });

  test('a map takes every kind of source, and samplers play beside Tone’s own worklet', async ({ page }) => {
    await open(page);
    const { left, isUntouched } = await page.evaluate(() => window.renderMap());
    for (const hz of [600, 400, 500, 3000, 1300, 1900])
      expect(levelDb(soundOf(left), hz * SEMITONE), `${hz} Hz`).toBeGreaterThan(-30);
    expect(isUntouched).toBe(true);

    for (const isCrusherFirst of [true, false]) {
      const sound = soundOf(
        await page.evaluate((first) => window.renderBesideWorklet(first), isCrusherFirst),
      );
      expect(levelDb(sound, 3000)).toBeCloseTo(-6, 0);
      expect(levelDb(sound, 9000), 'the crusher’s third harmonic').toBeGreaterThan(-60);
      expect(levelDb(sound, 880)).toBeCloseTo(20 * Math.log10(0.2) - 6, 1);
      expect(levelDb(sound, 523.25)).toBeLessThan(-90);
    }
  });

  test('live, the transport’s notes start on their frames, in each kind of Tone context', async ({
    page,
  }) => {
    await open(page);
    // An attack rises from 0, so a note's first frame is silent.
    for (const kind of ['own', 'raw', 'native'])
      expect(await page.evaluate((each) => window.playLive(each), kind), kind).toEqual([1, 1, 1]);
  });
}
