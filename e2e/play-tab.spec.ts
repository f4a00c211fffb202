import { expect, test } from './support/app';
import { button, drag, expectPitch, field, pointIn, signalFile } from './support/editing';
import { textFile, toneFile } from './support/files';
import { levelDb } from './support/measure';

test('the Play tab is dragged under a held note, and each drag is undone', async ({ app, page }) => {
  await app.open(toneFile());
  await app.midi([0x90, 60, 127]);
  const expectLevel = (db: number) =>
    expect.poll(async () => levelDb(await app.listen(4096), 1000), { intervals: [0] }).toBeCloseTo(db, 0);

  await app.setKnob('Decay', '20 ms');
  const corner = await pointIn(app.slider('Volume decay corner'), 0.5, 0.5);
  const plot = (await page.locator('.play-envelope .curve-field').boundingBox())!;
  await drag(app, corner, { x: corner.x, y: corner.y + plot.height / 2 });
  await expectLevel(-12);
  await button(app, 'Undo').click();
  await expectLevel(-6);

  // The filter is off, until its cutoff is turned: two octaves down, at 12 dB an octave.
  await app.setKnob('Cutoff', '250');
  await expectLevel(-30.1);
  await app.slider('Filter corner').press('Shift+ArrowRight');
  await expect(app.slider('Cutoff')).toHaveAttribute('aria-valuenow', '499');

  await app.open(
    signalFile('two.wav', 4, (seconds) => Math.sin(2 * Math.PI * (seconds < 2 ? 500 : 800) * seconds) / 2),
  );
  const start = await pointIn(app.slider('Start marker'), 0.5, 0.75);
  await drag(app, start, await pointIn(page.getByRole('img', { name: /^Waveform/ }), 0.6, 0.75));
  await expectPitch(app, 60, 800);
  await button(app, 'Undo').click();
  await expectPitch(app, 60, 500);
});

test('after Enter or Escape in a field the keys play, and Tab goes on from it', async ({ app, page }) => {
  await app.open(toneFile());
  await app.showTab('Zones');
  const low = field(app, 'Softest velocity');
  for (const [typed, key] of [
    ['7', 'Enter'],
    ['9', 'Escape'],
  ]) {
    await low.fill(typed);
    await low.press(key);
    await page.keyboard.down('KeyA');
    await app.expectPitch(1000);
    await page.keyboard.up('KeyA');
    await expect(low).toHaveValue('7');
    await app.expectSilence();
  }
  await page.keyboard.press('Tab');
  await expect(field(app, 'Hardest velocity')).toBeFocused();
});

test('a notice waits while it is pointed at, then goes, and can be read again', async ({ app, page }) => {
  await page.clock.install();
  await app.open(textFile('broken.wav', 'This is no sound.'));
  const notice = page.getByRole('alert');
  await notice.hover();
  await page.clock.runFor(15_000);
  await expect(notice).toBeVisible();
  await page.mouse.move(0, 0);
  await page.clock.runFor(15_000);
  await expect(notice).toHaveCount(0);
  await button(app, 'Earlier messages').click();
  await expect(page.getByRole('dialog')).toContainText('broken.wav: ');
});

test('a canvas is painted again when the system turns dark', async ({ page, app }) => {
  await app.open(toneFile());
  const brightness = () =>
    page
      .locator('canvas[data-drawn=true]')
      .evaluate(
        (canvas: HTMLCanvasElement) =>
          canvas.getContext('2d')!.getImageData(canvas.width / 2, canvas.height / 3, 1, 1).data[0],
      );
  await expect.poll(async () => Math.abs((await brightness()) - 60)).toBeLessThan(30);
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect.poll(brightness).toBeGreaterThan(130);
});
