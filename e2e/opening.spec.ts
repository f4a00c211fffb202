import { zipSync } from 'fflate';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { writeBank } from '../src/formats/soundfont/testing/bank-writer';
import { expect, test } from './support/app';
import { toneFile } from './support/files';

const binary = (name: string, bytes: Uint8Array) => ({
  name,
  mimeType: 'application/octet-stream',
  buffer: Buffer.from(bytes),
});

async function libraryFiles(): Promise<Record<string, Uint8Array>> {
  return {
    'Samples/Tone.wav': (await toneFile()).buffer,
    'Plain.sfz': Buffer.from('<region> sample=samples\\tone.wav <region> sample=gone.wav key=20'),
    'Tuned.sfz': Buffer.from(
      '<control> label_cc20=Stretch set_cc20=127 <region> sample=Samples/Tone.wav tune_oncc20=1200',
    ),
  };
}

test('a dropped folder asks which instrument, and its labelled controller is a knob', async ({
  app,
  page,
}) => {
  const folder = test.info().outputPath('Library');
  for (const [path, bytes] of Object.entries(await libraryFiles())) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
  const session = await page.context().newCDPSession(page);
  const drag = (type) =>
    session.send('Input.dispatchDragEvent', {
      type,
      x: 600,
      y: 300,
      data: { items: [], files: [folder], dragOperationsMask: 1 },
    });
  await drag('dragEnter');
  await drag('dragOver');
  await expect(page.getByText('Drop to open')).toBeVisible();
  await drag('drop');
  await page.getByRole('dialog').getByRole('button', { name: 'Tuned.sfz' }).click();
  await expect(app.soundName).toHaveText('Tuned');

  await app.midi([0x90, 60, 100]);
  await app.expectPitch(2000);
  await app.slider('Stretch').press('Home');
  await app.expectPitch(1000);
  await expect(page.getByRole('button', { name: 'Undo' })).toBeEnabled();
  await app.midi([0xb0, 20, 64]);
  await expect(app.slider('Stretch')).toHaveAttribute('aria-valuenow', '64');
  // The knob's value is kept a moment after it was turned. That must not undo a message that came since.
  await app.slider('Stretch').press('Home');
  await app.midi([0xb0, 20, 127]);
  await page.waitForTimeout(600);
  await expect(app.slider('Stretch')).toHaveAttribute('aria-valuenow', '127');
  await app.expectPitch(2000);

  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Open a folder' }).click();
  await (await chooser).setFiles(folder);
  await page.getByRole('dialog').getByRole('button', { name: 'Plain.sfz' }).click();
  await expect(page.getByRole('log')).toContainText('gone.wav');
  await expect(app.slider('Stretch')).toBeHidden();
});

test('the picker and the arrows lead to a library’s other programs and to saved instruments', async ({
  app,
  page,
}) => {
  const picks = (group: string) =>
    page.getByRole('dialog').getByRole('group', { name: group }).getByRole('button');
  const next = page.getByRole('button', { name: 'Next sound' });
  const files = {
    ...(await libraryFiles()),
    'Plain.sfz': Buffer.from('#include "maps\\keys.sfz"'),
    'Maps/Keys.sfz': Buffer.from('<region> sample=Samples/Tone.wav'),
  };
  await app.open(binary('<b>Lib.zip', zipSync(files)));
  await expect(picks('<b>Lib')).toHaveText(['Plain.sfz', 'Tuned.sfz']);
  await picks('<b>Lib').first().click();
  await expect(app.soundName).toHaveText('Plain');
  for (const [name, following] of [
    ['Mine', 'Tuned'],
    ['Yours', 'Plain'],
  ]) {
    await page.keyboard.press('Control+s');
    await page.getByLabel('Instrument name').fill(name);
    await page.keyboard.press('Enter');
    await expect(page.getByRole('region', { name: 'Saved' })).toContainText(name);
    await page.keyboard.press('Escape');
    await next.click();
    await expect(app.soundName).toHaveText(following);
  }

  await app.soundName.click();
  await expect(picks('<b>Lib').first()).toHaveAttribute('aria-current', 'true');
  await expect(picks('Saved instruments')).toHaveText(['Mine', 'Yours']);
  await app.expectAccessible();
  await picks('Saved instruments').first().click();
  await expect(app.soundName).toHaveText('Mine');
  await next.click();
  await expect(app.soundName).toHaveText('Yours');
  await app.soundName.click();
  await picks('<b>Lib').last().click();
  await expect(app.soundName).toHaveText('Tuned');
  await app.midi([0x90, 60, 100]);
  await app.expectPitch(2000);
});

test('a zip opens, and a slow load can be cancelled', async ({ app, page }) => {
  const files = await libraryFiles();
  delete files['Plain.sfz'];
  await app.open(binary('library.zip', zipSync(files)));
  await expect(app.soundName).toHaveText('Tuned');
  await app.midi([0x90, 60, 100]);

  // The reader of SoundFonts is fetched on demand, so holding it back makes a load as slow as need be.
  let release = () => {};
  const held = new Promise<void>((resolve) => (release = resolve));
  await page.context().route('**/*.js', (route) => held.then(() => route.continue()));
  await page.locator('input[type=file]').first().setInputFiles(soundFont());
  await expect(page.getByRole('progressbar')).toBeVisible();
  await page.getByRole('button', { name: 'Cancel' }).click();
  release();
  await app.ready();
  await app.expectPitch(2000);
  await expect(app.soundName).toHaveText('Tuned');
  await expect(page.getByRole('alert')).toHaveCount(0);
});

/** Twelve presets of one tone at 1000 Hz, each a semitone above the last. */
function soundFont() {
  const data = Float32Array.from({ length: 9600 }, (_, i) => 0.5 * Math.sin((2 * Math.PI * i) / 48));
  const presets = Array.from({ length: 12 }, (_, program) => ({
    name: program === 7 ? 'Open Fifth' : `Step ${program}`,
    program,
    zones: [{ coarseTune: program, instrument: 0 }],
  }));
  const samples = [{ data, root: 60, loop: [480, 9120] }];
  return binary(
    'bank.sf2',
    writeBank({ samples, instruments: [[{ sampleModes: 1, sampleID: 0 }]], presets }),
  );
}

test('a SoundFont’s presets are searched, stepped through and changed by MIDI', async ({ app, page }) => {
  await app.open(soundFont());
  await app.soundName.click();
  await expect(page.getByRole('searchbox')).toBeFocused();
  await page.keyboard.type('fifth');
  await expect(page.getByRole('dialog').getByRole('group').getByRole('button')).toHaveText([
    'Open Fifth 0:7',
  ]);
  await page.keyboard.press('Enter');
  await expect(app.soundName).toContainText('Open Fifth');
  await page.keyboard.down('KeyA');
  await app.expectPitch(1000 * 2 ** (7 / 12));
  await page.keyboard.up('KeyA');

  await page.getByRole('button', { name: 'Next sound' }).click();
  await expect(app.soundName).toContainText('Step 8');
  await page.keyboard.down('KeyA');
  await app.expectPitch(1000 * 2 ** (8 / 12));
  await page.keyboard.up('KeyA');

  await app.midi([0xc0, 3]);
  await expect(app.soundName).toContainText('Step 3');
});
