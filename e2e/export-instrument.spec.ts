import { readFile } from 'node:fs/promises';
import { unzipSync } from 'fflate';
import { expect, test } from './support/app';
import { button, expectPitch, type } from './support/editing';
import { toneFile } from './support/files';

test('an instrument goes out as SFZ or DecentSampler, with a list of what stayed, and opens again', async ({
  app,
  page,
}) => {
  async function exportZip() {
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      button(app, 'Export a zip').click(),
    ]);
    const buffer = await readFile(await download.path());
    return { name: download.suggestedFilename(), mimeType: 'application/zip', buffer };
  }
  const outcome = page.getByRole('region', { name: 'For another sampler' }).getByRole('status');

  await button(app, 'Library').click();
  await exportZip();
  await expect(outcome).toContainText(/Exported Tine Piano.zip. Not carried over:.*The reverb/);
  await app.expectAccessible();
  await page.keyboard.press('Escape');

  await app.open(toneFile({ name: 'tone.wav', hz: 500 }));
  await expect(app.soundName).toContainText('tone');
  await app.showTab('Zones');
  await type(app, 'Root note', 'C3');
  await button(app, 'Library').click();
  await page.getByLabel('Instrument name').fill('../Mine');
  const sfz = await exportZip();
  await expect(outcome).toHaveText('Exported Mine.zip.');
  expect(Object.keys(unzipSync(sfz.buffer))).toEqual(['Mine/Mine.sfz', 'Mine/samples/tone.wav']);
  await page.getByRole('radio', { name: 'DecentSampler' }).check();
  expect(Object.keys(unzipSync((await exportZip()).buffer))).toContain('Mine/Mine.dspreset');
  await page.keyboard.press('Escape');

  await type(app, 'Root note', 'C5');
  await app.open(sfz);
  await expect(app.soundName).not.toContainText('../');
  await expectPitch(app, 60, 1000);
});
