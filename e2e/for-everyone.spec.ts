import type { Locator } from '@playwright/test';
import { gzipSync } from 'node:zlib';
import { MODES } from '../src/instrument/modes';
import { App, expect, test } from './support/app';
import { button, pointIn } from './support/editing';
import { toneFile } from './support/files';
import { levelDb } from './support/measure';

const TABLET = { width: 820, height: 1180 };

test('it is played and steered from the keyboard alone', async ({ app, page }) => {
  await page.keyboard.press('Shift+Slash');
  await expect(page.getByRole('dialog', { name: 'Shortcuts' })).toContainText('Flip between A and B');
  await app.expectAccessible();
  await page.keyboard.press('Escape');

  await app.soundName.press('Enter');
  await expect(page.getByRole('button', { name: /^Tine Piano/ })).toBeFocused();
  await app.expectAccessible();
  for (let step = 0; step < 11; step++) await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(app.soundName).toHaveText('Saw');
  await expect(app.soundName).toBeFocused();

  await page.getByRole('tab', { name: 'Play' }).press('ArrowRight');
  await expect(page.getByRole('tabpanel', { name: 'Voice' })).toBeVisible();

  await page.getByRole('button', { name: 'Octave down' }).press('Tab');
  for (let step = 0; step < 3; step++) await page.keyboard.press('ArrowLeft');
  await expect(page.getByRole('button', { name: 'A3', exact: true })).toHaveCSS('outline-style', 'solid');
  await page.keyboard.down('Space');
  await app.expectPitch(220);
  await page.keyboard.up('Space');
  await app.expectSilence();

  await page.keyboard.down('KeyH');
  await app.slider('Pitch wheel').focus();
  await page.keyboard.down('End');
  await app.expectPitch(440 * 2 ** (2 / 12));
  await page.keyboard.up('End');
  await app.expectPitch(440);

  await page.emulateMedia({ reducedMotion: 'reduce' });
  await expect(page.getByRole('button', { name: 'Listen to A' })).toHaveCSS('transition-duration', '0s');
});

test.describe('on a tablet', () => {
  test.use({ viewport: TABLET, hasTouch: true, isMobile: true });

  test('fingers hold a chord and drag a wheel at once', async ({ app, page }) => {
    await app.open(toneFile({ amplitude: 0.2 }));
    const session = await page.context().newCDPSession(page);
    const touch = (type, points: number[][]) =>
      session.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: points.map(([x, y], id) => ({ x, y, id })),
      });
    const chord = await Promise.all(['C4', 'E4', 'G4'].map((name) => app.pointOnKey(name)));
    const { x, y } = (await app.slider('Pitch wheel').boundingBox())!;

    await touch('touchStart', [...chord, [x + 15, y + 60]]);
    await touch('touchMove', [...chord, [x + 15, y - 100]]);
    const weakestDb = async () => {
      const sound = await app.listen(8192);
      return Math.min(...[2, 6, 9].map((semitones) => levelDb(sound, 1000 * 2 ** (semitones / 12))));
    };
    await expect.poll(weakestDb).toBeGreaterThan(-18);

    await touch('touchEnd', []);
    await app.expectSilence();
    await expect(app.slider('Pitch wheel')).toHaveAttribute('aria-valuenow', '0');
  });

  test('beside a held key and wheel, another finger works every kind of control', async ({ app, page }) => {
    await app.open(toneFile({ amplitude: 0.2 }));
    const session = await page.context().newCDPSession(page);
    const touch = (type, ...touchPoints: object[]) =>
      session.send('Input.dispatchTouchEvent', { type, touchPoints });
    const [x, y] = await app.pointOnKey('C4');
    const wheel = await pointIn(app.slider('Pitch wheel'), 0.5, 0.5);
    const held = [
      { x, y, id: 0 },
      { ...wheel, y: wheel.y - 200, id: 1 },
    ];
    await touch('touchStart', held[0], { ...wheel, id: 1 });
    await touch('touchMove', ...held);
    const tap = async (control: Locator, dragPx = 0) => {
      const point = { ...(await pointIn(control, 0.5, 0.5)), id: 2 };
      await touch('touchStart', ...held, point);
      if (dragPx) await touch('touchMove', ...held, { ...point, y: point.y - dragPx });
      await touch('touchEnd', { ...point, y: point.y - dragPx });
    };

    await tap(button(app, 'Listen to B'));
    await expect(button(app, 'Listen to B')).toHaveAttribute('aria-pressed', 'true');
    await tap(page.getByRole('combobox', { name: 'Mode B' }));
    await expect(page.getByRole('group', { name: 'Choices for Mode B' }).getByRole('button')).toHaveText(
      MODES.map((mode) => new RegExp(`^${mode} .{30,}`)),
    );
    await app.expectAccessible();
    await tap(page.getByRole('button', { name: /^mip / }));
    await expect(page.getByRole('combobox', { name: 'Mode B' })).toHaveValue('mip');
    await tap(page.getByRole('switch', { name: 'XCORE-Q30 on B' }));
    await expect(page.getByRole('switch', { name: 'XCORE-Q30 on B' })).toBeChecked();
    await tap(app.slider('Transpose'), 25);
    await tap(page.getByRole('tab', { name: 'Voice' }));
    await tap(page.getByRole('radio', { name: 'Legato' }));
    await expect(page.getByRole('radio', { name: 'Legato' })).toBeChecked();
    await app.expectPitch(2000 * 2 ** (2 / 12));
  });
});

test('the first load is under 250 kB gzipped', async ({ page, request }) => {
  // The page's own record lacks what its worker and its processor fetch.
  const urls = new Set<string>();
  await page.context().route('**', (route) => {
    urls.add(route.request().url());
    return route.continue();
  });
  await page.addInitScript(() => {
    const { addModule } = AudioWorklet.prototype;
    AudioWorklet.prototype.addModule = function (url) {
      return fetch(url).then(() => addModule.call(this, url));
    };
  });
  await new App(page).goto();
  await expect(page.getByRole('img', { name: /^Waveform/ })).toBeVisible();
  await page.waitForLoadState('networkidle');
  const bodies = await Promise.all([...urls].map(async (url) => (await request.get(url)).body()));
  const kilobytes = bodies.reduce((sum, body) => sum + gzipSync(body).length, 0) / 1000;
  console.log(`The first load is ${urls.size} files and ${kilobytes.toFixed(0)} kB gzipped.`);
  expect([...urls].join()).toMatch(/factory-sound/);
  expect(kilobytes).toBeLessThan(250);
});
