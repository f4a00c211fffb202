// A library that does not fit in the memory budget, and is read as it plays.
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MODES } from '../src/instrument/modes';
import { expect, start, test, type App } from './support/app';
import { button, expectPitch } from './support/editing';
import { toneFile } from './support/files';
import { levelDb, spurDb } from './support/measure';
import { holdFiles } from './support/slow-disk';
import { limitStorage, readStore, untilStored } from './support/stored';
import { hzOf, keysFrom, sampleNameOf, writeToneLibrary } from './support/tone-library';

test.describe.configure({ mode: 'parallel' });

const KEYS = keysFrom(48, 36);
/** 55 MB on disk, and 680 MB as pages. */
const LIBRARY = { keys: KEYS, seconds: 8 };
let top: string;
let folder: string;

test.beforeAll(async () => {
  top = mkdtempSync(join(tmpdir(), 'multum-'));
  folder = await writeToneLibrary(top, 'Tones', LIBRARY);
});
test.afterAll(() => rmSync(top, { recursive: true }));

const status = (app: App) => app.page.getByTitle('Audio output');
const notices = (app: App) => app.page.getByRole('log', { name: 'Messages' });
const storedBytes = async (app: App) =>
  Object.values(await readStore(app, 'files'))
    .filter(Number.isFinite)
    .reduce((sum, size) => sum + size, 0);

async function openLibrary(app: App, path = folder) {
  await app.chooseFolder(path);
  await expect(app.soundName).toHaveText('Tones');
  await app.ready();
}

/** So that nothing else wants the two cores while a test listens. */
async function openAndStore(app: App) {
  await openLibrary(app);
  await untilStored(app);
}

async function raiseAnOctave(app: App) {
  await app.showTab('Zones');
  await button(app, 'Select all').click();
  await button(app, '−1 oct: root an octave lower').click();
}

test('a note plays on past its head, through a bend, every mode and Q30, within the budget', async ({
  app,
  page,
}) => {
  await openAndStore(app);
  await app.setKnob('Bend range', '24');
  await button(app, 'Listen to B').click();
  const expectTone = (hz: number) =>
    expect.poll(async () => levelDb(await app.listen(4096), hz), { intervals: [0] }).toBeCloseTo(-6, 0);
  for (const [index, mode] of MODES.entries()) {
    await app.midi([0xb0, 120, 0], [0x90, 50 + index, 127]);
    await app.listen(16384);
    await page.getByRole('combobox', { name: 'Mode B' }).selectOption(mode);
    await expectTone(hzOf(50 + index));
  }
  await app.midi([0xb0, 120, 0], [0x90, 70, 127]);
  await page.getByRole('combobox', { name: 'Mode B' }).selectOption('mip-hq');
  await page.keyboard.press('KeyQ');
  await app.midi([0xe0, 0, 0x40 + 40]);
  const bentHz = hzOf(70) * 2 ** ((2 * 40 * 128) / 8191);
  await expectTone(bentHz);
  // The samples have 16 bits.
  await expect.poll(async () => spurDb(await app.listen(8192), bentHz)).toBeLessThan(-90);

  const [, megabytes] = /Memory (\d+)\/256 MB/.exec(await status(app).textContent())!;
  expect(Number(megabytes)).toBeGreaterThan(0);
  expect(Number(megabytes)).toBeLessThanOrEqual(256);
  await expect(status(app)).toContainText(/Late \d+/);
  for (const width of [768, 1001]) {
    await page.setViewportSize({ width, height: 900 });
    await expect(page.getByRole('tab', { name: 'Takes' })).toBeInViewport({ ratio: 0.99 });
  }
});

test('with more memory the library is whole, and that setting is kept', async ({ app, page }) => {
  await openLibrary(app);
  await status(app).click();
  await app.expectAccessible();
  await page.getByRole('radio', { name: '2 GB' }).click();
  await expect(page.getByRole('dialog')).toContainText(/Memory in use6\d\d of 2000 MB/, { timeout: 40_000 });
  await page.keyboard.press('Escape');
  await expect(status(app)).not.toContainText('Memory');
  await expectPitch(app, 83, hzOf(83));
  await page.reload();
  await status(app).click();
  await expect(page.getByRole('radio', { name: '2 GB' })).toBeChecked();
});

test('the first keys play while the others are marked, and Cancel goes back', async ({ page }) => {
  const release = await holdFiles(page, /key 83/);
  const app = await start(page);
  await app.open(toneFile({ hz: 500 }));
  const waiting = page.locator('.key[data-waiting]');
  for (const isCancelled of [true, false]) {
    await app.chooseFolder(folder);
    await expect(page.getByRole('progressbar', { name: '35 of 36 keys ready: Tones' })).toBeVisible();
    await expect(waiting).toHaveAccessibleName('B5');
    await expectPitch(app, 60, hzOf(60));
    await (isCancelled ? button(app, 'Cancel').click() : release());
    if (isCancelled) await expect(app.soundName).toHaveText('tone');
    await app.ready();
    await expect(waiting).toHaveCount(0);
    await (isCancelled ? expectPitch(app, 60, 500) : expectPitch(app, 83, hzOf(83)));
  }
});

test('a library is stored once however often it is opened, comes back, and is saved to a file', async ({
  app,
  page,
}) => {
  const copy = await writeToneLibrary(test.info().outputPath(), 'Tones', LIBRARY);
  const sampleBytes = statSync(join(copy, sampleNameOf(60))).size;
  await untilStored(app);
  const before = await storedBytes(app);
  await openAndStore(app);
  await raiseAnOctave(app);
  await openLibrary(app, copy);
  await expectPitch(app, 72, hzOf(72));
  await untilStored(app);
  expect((await storedBytes(app)) - before).toBe(KEYS.length * sampleBytes);

  rmSync(copy, { recursive: true });
  await app.reload();
  await expectPitch(app, 72, hzOf(72));
  await button(app, 'Library').click();
  await page.getByRole('button', { name: /^Tones Edited/ }).click();
  await expectPitch(app, 72, 2 * hzOf(72));

  await button(app, 'Library').click();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button(app, 'Save to a file').click(),
  ]);
  await page.keyboard.press('Escape');
  await app.open(toneFile());
  await page
    .locator('input[type=file]')
    .first()
    .setInputFiles(await download.path());
  await expectPitch(app, 48, 2 * hzOf(48));
  await expect(notices(app)).toBeEmpty();
});

test('a library that does not fit plays on, keeps its edits, and asks for its files again', async ({
  page,
  baseURL,
}) => {
  await limitStorage(page, baseURL!, 20e6);
  const app = await start(page);
  await openLibrary(app);
  await expect(notices(app)).toContainText(/“Tones” is kept without its audio.*ask for its files again/);
  await raiseAnOctave(app);
  await expectPitch(app, 72, 2 * hzOf(72));
  await untilStored(app);
  expect(await storedBytes(app)).toBeLessThan(5e6);

  await app.reload();
  await expect(notices(app)).toContainText('needs its audio: open or drop the folder “Tones”');
  await app.drop(folder);
  await expectPitch(app, 72, 2 * hzOf(72));
  await expect(notices(app)).not.toContainText('needs its audio');

  // A drop leaves a handle to the folder, and this browser lets that be used without asking.
  await untilStored(app);
  await app.reload();
  await expectPitch(app, 72, 2 * hzOf(72));
});

test('files that vanish or change are named once, and the other notes play on', async ({ page, baseURL }) => {
  await limitStorage(page, baseURL!, 20e6);
  const app = await start(page);
  const copy = await writeToneLibrary(test.info().outputPath(), 'Tones', LIBRARY);
  await openLibrary(app, copy);
  await expect(notices(app)).toContainText('kept without its audio');
  await button(app, 'Dismiss').click();

  rmSync(join(copy, sampleNameOf(60)));
  await app.midi([0x90, 60, 127]);
  await expect(notices(app)).toContainText(new RegExp(`${sampleNameOf(60)}: .*(moved|changed)`));
  await app.expectSilence();
  await button(app, 'Dismiss').click();
  writeFileSync(join(copy, sampleNameOf(62)), 'something else');
  await app.midi([0x90, 60, 127], [0x90, 62, 127], [0x90, 64, 127]);
  await expect(notices(app)).toContainText(sampleNameOf(62));
  await expect(notices(app)).not.toContainText(sampleNameOf(60));
  await expect.poll(async () => spurDb(await app.listen(8192), hzOf(64))).toBeLessThan(-90);
});
