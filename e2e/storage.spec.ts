import { readFile } from 'node:fs/promises';
import { expect, start, test } from './support/app';
import { button, expectPitch, type } from './support/editing';
import { textFile, toneFile } from './support/files';
import {
  failWrites,
  installFailingWrites,
  limitStorage,
  readStore,
  untilStored,
  writeStores,
} from './support/stored';

const entryNamed = (app, name) => app.page.getByRole('listitem').filter({ hasText: name });
const storedNames = async (app) =>
  Object.values(await readStore(app, 'entries'))
    .map(({ name }) => name)
    .sort();

async function openTone(app, name = 'tone', hz = 500) {
  await app.open(toneFile({ name: `${name}.wav`, hz }));
  await expect(app.soundName).toContainText(name);
  await untilStored(app);
}

async function setRoot(app, root) {
  await app.showTab('Zones');
  await type(app, 'Root note', root);
}

async function saveAs(app, name, how = 'Save in library') {
  await button(app, 'Library').click();
  await app.page.getByLabel('Instrument name').fill(name);
  await button(app, how).click();
  await expect(button(app, 'Saved')).toBeVisible();
  await app.page.keyboard.press('Escape');
}

async function downloadBy(app, control) {
  const [download] = await Promise.all([app.page.waitForEvent('download'), control.click()]);
  return {
    name: download.suggestedFilename(),
    mimeType: 'application/zip',
    buffer: await readFile(await download.path()),
  };
}

test('undo and redo cross a load, and a reload brings back even the last moment’s edit', async ({ app }) => {
  await openTone(app);
  await setRoot(app, 'C3');
  await openTone(app, 'other', 700);
  await button(app, 'Undo').click();
  await expectPitch(app, 60, 1000);
  await app.page.keyboard.press('Control+z');
  await expectPitch(app, 60, 500);
  await app.page.keyboard.press('Control+Shift+z');
  await app.page.keyboard.press('Control+y');
  await expectPitch(app, 60, 700);

  // With the clock stopped, autosave's delay cannot run out before the page closes.
  await untilStored(app);
  await app.page.evaluate(() => void Object.assign(window, { setTimeout: () => 0 }));
  await type(app, 'Root note', 'C5');
  await app.reload();
  await expectPitch(app, 60, 350);
});

test('a saved instrument stays as saved, travels as a .multum file, and takes its audio with it when deleted', async ({
  app,
}) => {
  await openTone(app);
  await setRoot(app, 'C3');
  await saveAs(app, 'Mine');
  await setRoot(app, 'C5');
  await button(app, 'Library').click();
  await expect(entryNamed(app, 'Mine')).toHaveText([/Saved/, /Edited/]);
  await app.expectAccessible();
  const file = await downloadBy(app, button(app, 'Save to a file'));
  expect(file.name).toBe('Mine.multum');
  await app.page.getByRole('button', { name: /^Mine Saved/ }).click();
  await expectPitch(app, 60, 1000);

  const before = Object.keys(await readStore(app, 'files'));
  const [ownFileId] = Object.values(await readStore(app, 'entries')).find(
    ({ name }) => name === 'Mine',
  )!.fileIds;
  await openTone(app, 'other', 700);
  await app.reload();
  await button(app, 'Library').click();
  for (const left of [1, 0]) {
    expect(Object.keys(await readStore(app, 'files'))).toEqual(expect.arrayContaining(before));
    await button(app, 'Delete Mine').first().click();
    await button(app, 'Delete for good').click();
    await expect(entryNamed(app, 'Mine')).toHaveCount(left);
  }
  expect(await readStore(app, 'files')).not.toHaveProperty(ownFileId);
  await app.page.keyboard.press('Escape');

  await app.open(file);
  await expectPitch(app, 60, 250);
});

test('two tabs that edit one instrument each keep their own', async ({ app }) => {
  await openTone(app);
  const other = await start(await app.page.context().newPage());
  await expect(other.soundName).toContainText('tone');
  await setRoot(other, 'C5');
  await setRoot(app, 'C3');
  await Promise.all([untilStored(app), untilStored(other)]);
  await button(other, 'Library').click();
  await expect(
    entryNamed(other, 'In another tab').filter({ hasText: 'tone' }).getByLabel('Delete tone'),
  ).toBeDisabled();
  await other.reload();
  await expectPitch(other, 60, 250);
  await other.page.close();
  await app.reload();
  await expectPitch(app, 60, 1000);
});

test('full storage warns, offers a file, and harms nothing that is stored', async ({ page, baseURL }) => {
  await limitStorage(page, baseURL!, 3e6);
  const app = await start(page);
  await openTone(app);
  await saveAs(app, 'Kept');
  await app.open(toneFile({ name: 'large.wav', hz: 700, seconds: 20 }));
  await expect(app.page.getByText(/storage is full, so “large”/)).toBeVisible();
  const file = await downloadBy(app, button(app, 'Save to a file'));
  await app.reload();
  await expect(app.page.getByText(/“large” is back with your edits, but needs its audio/)).toBeVisible();
  await button(app, 'Library').click();
  await app.page.getByRole('button', { name: /^Kept Saved/ }).click();
  await expectPitch(app, 60, 500);
  await app.open(file);
  await expectPitch(app, 60, 700);
});

test('with the database full an edit outlasts reloads, and with all storage full the page asks first', async ({
  app,
  page,
}) => {
  await page.addInitScript(installFailingWrites);
  await openTone(app);
  await app.reload();
  let promptCount = 0;
  page.on('dialog', (dialog) => void (promptCount++, dialog.accept()));
  await failWrites(app, 'database');
  await setRoot(app, 'C3');
  for (let time = 0; time < 2; time++) {
    await app.reload();
    await expectPitch(app, 60, 1000);
  }
  expect(promptCount).toBe(0);

  await failWrites(app, 'everything');
  await setRoot(app, 'C5');
  await expect(page.getByText(/storage is full, so “tone” will be gone/)).toBeVisible();
  await app.reload();
  expect(promptCount).toBe(1);
  await expectPitch(app, 60, 1000);
});

test('deleting frees room, beside an undo step and a second tab, and what did not fit is then stored', async ({
  page,
  baseURL,
}) => {
  await limitStorage(page, baseURL!, 12e6);
  const app = await start(page);
  await app.open(toneFile({ name: 'old.wav', hz: 300, seconds: 40 }));
  await saveAs(app, 'Old');
  await app.open(toneFile({ name: 'new.wav', hz: 700, seconds: 39 }));
  await expect(page.getByText(/“new” is kept without its audio/)).toBeVisible();
  const other = await start(await page.context().newPage());
  await expect(other.soundName).toHaveText('new');

  await button(app, 'Library').click();
  await button(app, 'Save in library').click();
  await expect(button(app, 'Saved without audio')).toBeVisible();
  await button(app, 'Delete Old').click();
  await button(app, 'Delete for good').click();
  await expect(button(app, 'Saved')).toBeVisible({ timeout: 30_000 });
  await expect(page.getByText(/is kept without its audio/)).toHaveCount(0);
  await app.reload();
  await expectPitch(app, 60, 700);
});

test('a library’s knob keeps the turn just before a reload', async ({ app, page }) => {
  const sfz = '<control> label_cc20=Tone set_cc20=10 <region> sample=tone.wav tune_oncc20=1200';
  await app.open(textFile('knobs.sfz', sfz), toneFile({ hz: 500 }));
  await expect(app.soundName).toHaveText('knobs');
  await untilStored(app);
  await page.evaluate(() => void Object.assign(window, { setTimeout: () => 0 }));
  await app.slider('Tone').press('End');
  await app.reload();
  await expectPitch(app, 60, 1000);
});

test('without storage the page plays, and warns', async ({ page }) => {
  await page.addInitScript(() => {
    for (const name of ['indexedDB', 'localStorage', 'sessionStorage']) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException('Access is denied', 'SecurityError');
        },
      });
    }
  });
  const app = await start(page);
  await app.open(toneFile({ hz: 500 }));
  await expect(app.page.getByText(/storage is unavailable, so “tone”/)).toBeVisible();
  await expectPitch(app, 60, 500);
});

const FAULTS = {
  damaged: (id) => ({ instruments: { [id]: '{"name":"tone","zones":[{' } }),
  newer: (id) => ({ entries: { [id]: { version: 999, name: 'tone', parts: [] } } }),
};
for (const [fault, contents] of Object.entries(FAULTS)) {
  test(`a ${fault} instrument does not block start-up, and is left as it is`, async ({ app }) => {
    await openTone(app);
    const { id, fileIds } = Object.values(await readStore(app, 'entries')).find(
      ({ name }) => name === 'tone',
    )!;
    await writeStores(app, contents(id));
    const stored = async () => [
      (await readStore(app, 'entries'))[id],
      (await readStore(app, 'instruments'))[id],
      (await readStore(app, 'files'))[fileIds[0]],
    ];
    const before = await stored();
    await app.reload();
    await expect(app.page.getByText(new RegExp(`“tone” was not restored: .*${fault}`))).toBeVisible();
    // One of the same name and size would take the place of a sound one.
    await openTone(app, 'tone', 700);
    await expectPitch(app, 60, 700);
    expect(await stored()).toEqual(before);
  });
}

test('what was only opened makes way in time, and what was edited never does', async ({ app }) => {
  await openTone(app, 'edited');
  await setRoot(app, 'C3');
  for (const name of 'abcdefghii') await openTone(app, `take ${name}`);
  await expect
    .poll(() => storedNames(app))
    .toEqual(['edited', ...[...'bcdefghi'].map((name) => `take ${name}`)]);
});

for (const version of [1, 2, 3]) {
  test(`version ${version} of the stored data opens`, async ({ app }) => {
    // Never make these fixtures again: they stand for what is in users’ browsers.
    const fixture = JSON.parse(await readFile(`e2e/fixtures/stored-v${version}.json`, 'utf8'));
    const { entry, instrument, files } = fixture;
    await writeStores(app, {
      entries: { [entry.id]: entry },
      instruments: { [entry.id]: JSON.stringify(instrument) },
      files,
    });
    await button(app, 'Library').click();
    await app.page.getByRole('button', { name: new RegExp(`^${entry.name} Saved`) }).click();
    await expectPitch(app, 60, 2000);
  });
}
