import { expect, start, test } from './support/app';
import { toneFile } from './support/files';

test('a learnt controller turns a knob or the A/B switch, also after a reload', async ({ app, page }) => {
  await app.open(toneFile());
  await app.slider('Transpose').click({ button: 'right' });
  await expect(page.getByText('Move a MIDI controller for Transpose.')).toBeVisible();
  // The mod wheel, once learnt, must add no vibrato.
  await app.midi([0xb0, 1, 80], [0x90, 60, 100]);
  await expect(app.slider('Transpose')).toHaveAttribute('aria-valuetext', '+12 st');
  await app.expectPitch(2000);
  await expect(app.slider('Vibrato wheel')).toHaveAttribute('aria-valuenow', '0');

  const slotB = page.getByRole('button', { name: 'Listen to B' });
  await page.getByRole('button', { name: /^MIDI settings/ }).click();
  await page.getByRole('button', { name: 'Learn a controller' }).click();
  await slotB.click();
  await app.midi([0xb0, 80, 0]);
  await expect(slotB).toHaveAttribute('aria-pressed', 'false');

  await app.reload();
  await app.showTab('Voice');
  await app.midi([0xb0, 80, 127], [0xb0, 1, 64]);
  await expect(slotB).toHaveAttribute('aria-pressed', 'true');
  await app.showTab('Play');
  await expect(app.slider('Transpose')).toHaveAttribute('aria-valuetext', '0 st');

  await page.getByRole('button', { name: /^MIDI settings/ }).click();
  await app.expectAccessible();
  await page.getByRole('button', { name: 'Forget Transpose' }).click();
  await page.keyboard.press('Escape');
  await app.midi([0xb0, 1, 127]);
  await expect(app.slider('Vibrato wheel')).toHaveAttribute('aria-valuenow', '100');
});

test('two tabs keep what each has learnt', async ({ app, page }) => {
  const other = await start(await page.context().newPage());
  for (const [tab, knob, controller] of [
    [app, 'Transpose', 20],
    [other, 'Attack', 21],
    [app, 'Release', 22],
  ] as const) {
    await tab.slider(knob).click({ button: 'right' });
    await tab.midi([0xb0, controller, 64]);
  }
  await app.reload();
  for (const tab of [app, other]) await expect(tab.page.locator('.learn-badge')).toHaveCount(3);
});

test('only the chosen device and channel are heard', async ({ app, page }) => {
  await app.open(toneFile());
  await app.midi([0x90, 48, 127]);
  await page.evaluate(() => window.fakeMidi.plug('Pads'));
  await page.getByRole('button', { name: 'MIDI settings: 2 MIDI devices' }).click();
  await page.getByRole('combobox', { name: 'Input device' }).selectOption({ label: 'Pads' });
  await page.getByRole('combobox', { name: 'Input channel' }).selectOption({ label: 'Channel 5' });
  await page.keyboard.press('Escape');

  await app.midi([0x94, 62, 127]);
  await page.evaluate(() => window.fakeMidi.send('Pads', [0x90, 64, 127]));
  await app.expectSilence();
  // A bend range of 12 with its controllers in the order that webmidi's own parser would lose.
  const range = [
    [0xb4, 100, 0],
    [0xb4, 101, 0],
    [0xb4, 6, 12],
  ];
  for (const bytes of [...range, [0xe4, 0, 0], [0x94, 72, 60]]) {
    await page.evaluate((message) => window.fakeMidi.send('Pads', message), bytes);
  }
  await app.expectPitch(1000);
});

test('where Web MIDI is denied or absent, the page says so and still plays', async ({ app, page }) => {
  await page.evaluate(() => {
    navigator.requestMIDIAccess = () => Promise.reject(new DOMException('Denied', 'NotAllowedError'));
  });
  await page.getByRole('button', { name: 'Connect MIDI' }).click();
  await expect(page.getByRole('log')).toContainText('MIDI access was denied');

  await page.addInitScript(() => {
    delete navigator.requestMIDIAccess;
    delete Navigator.prototype.requestMIDIAccess;
  });
  await app.reload();
  await page.getByRole('button', { name: 'Connect MIDI' }).click();
  await expect(page.getByRole('log')).toContainText('no Web MIDI');
  await app.open(toneFile());
  await page.keyboard.down('KeyK');
  await app.expectPitch(2000);
});
