import { expect, test } from './support/app';
import { button, drag, expectPitch, field, pointIn, strike, tonesIn, type } from './support/editing';
import { textFile, toneFile } from './support/files';
import { levelDb, peakDb } from './support/measure';

const map = (app) => app.page.getByRole('application', { name: 'Zone map' });
const rows = (app) => app.page.getByRole('listbox', { name: 'Zones' }).getByRole('option');
const cell = (app, key, velocity) => pointIn(map(app), (key + 0.5) / 128, (127.5 - velocity) / 127);
const heard = (app, key, velocity = 127) =>
  expect.poll(async () => tonesIn(await strike(app, key, velocity), [500, 800]), { intervals: [0] });

/** Two zones with root C4 on every key, of 500 and 800 Hz. The second is selected. */
async function openPair(app) {
  await app.open(toneFile({ name: 'one.wav', hz: 500, amplitude: 0.25 }));
  await app.showTab('Zones');
  await app.page
    .getByLabel('Files to add')
    .setInputFiles(await toneFile({ name: 'two.wav', hz: 800, amplitude: 0.25 }));
  await expect(rows(app)).toHaveCount(2);
}

test('several files are mapped, each root says where it came from, and the map can be corrected', async ({
  app,
}) => {
  await app.open(
    toneFile({ name: 'stored.wav', hz: 300, root: 48 }),
    toneFile({ name: 'named C4.wav', hz: 700, root: null, looped: false }),
    toneFile({ name: 'plain.wav', hz: 880, root: null, looped: false }),
  );
  await app.showTab('Zones');
  await expect(rows(app)).toHaveText([/named.*C4its name/, /plain.*A5its pitch/, /stored.*C3the file/]);
  await expectPitch(app, 48, 300);
  await expectPitch(app, 81, 880);
  await app.expectAccessible();

  await rows(app).first().click();
  await type(app, 'Root note', 'C5');
  await expect(app.page.getByText('Set by you')).toBeVisible();
  await expectPitch(app, 60, 350);

  await drag(app, await cell(app, 60, 127), await cell(app, 60, 64));
  await expect(field(app, 'Hardest velocity')).toHaveValue('64');
  await expect.poll(async () => peakDb(await strike(app, 60))).toBeLessThan(-120);
  await expect(field(app, 'Lowest key')).toHaveValue('F#3');
  await drag(app, await cell(app, 60, 30), await cell(app, 62, 93));
  await map(app).press('ArrowLeft');
  await expect(field(app, 'Lowest key')).toHaveValue('G3');
  await expectPitch(app, 60, 350);

  const { buffer } = await toneFile({ hz: 3000, root: 100, seconds: 0.01 });
  const dataTransfer = await app.page.evaluateHandle(
    (bytes) => {
      const dropped = new DataTransfer();
      dropped.items.add(new File([new Uint8Array(bytes)], 'top.wav'));
      return dropped;
    },
    [...buffer],
  );
  await map(app).dispatchEvent('drop', { dataTransfer });
  await expect(rows(app)).toHaveCount(4);
  await expectPitch(app, 100, 3000);
  await button(app, 'Delete').click();
  await expect(rows(app)).toHaveCount(3);
  await button(app, 'Undo').click();
  await expectPitch(app, 100, 3000);
});

test('zones share a key as layers, by velocity, in turn and by chance', async ({ app }) => {
  await openPair(app);
  await heard(app, 60).toEqual([500, 800]);
  await rows(app).first().click();
  await button(app, 'Select all').click();
  await button(app, 'Soft to hard').click();
  await heard(app, 60).toEqual([800]);
  await heard(app, 60, 60).toEqual([500]);

  await button(app, 'Round robin').click();
  await heard(app, 60).toEqual([500]);
  for (const hz of [800, 500]) expect(tonesIn(await strike(app, 60), [500, 800])).toEqual([hz]);

  await button(app, 'At random').click();
  await expect(field(app, 'Chance to play')).toHaveValue('50');
  await heard(app, 60).toEqual([500]);
  await heard(app, 60).toEqual([800]);
});

test('release triggers, key switches, choke groups, tuning, gain and pan', async ({ app }) => {
  await openPair(app);
  await app.page.getByLabel('Starts on').selectOption('release');
  await heard(app, 60).toEqual([500]);
  expect(levelDb(await app.listen(4096), 800)).toBeGreaterThan(-40);
  await button(app, 'Undo').click();

  await type(app, 'Needs key switch', 'D1');
  await rows(app).first().click();
  await type(app, 'Needs key switch', 'C1');
  await heard(app, 60).toEqual([800]);
  expect(peakDb(await strike(app, 24))).toBeLessThan(-120);
  await heard(app, 60).toEqual([500]);
  for (let i = 0; i < 2; i++) await button(app, 'Undo').click();

  await type(app, 'Hardest velocity', 100);
  await type(app, 'Cut off by group', 1);
  await rows(app).last().click();
  await type(app, 'Softest velocity', 101);
  await type(app, 'In choke group', 1);
  await app.setKnob('Zone transpose', '12');
  await app.setKnob('Zone level', '-6');
  await app.setKnob('Zone pan', '100 L');
  await expectPitch(app, 60, 1600);
  await app.midi([0xb0, 120, 0], [0x90, 72, 100]);
  await expect.poll(async () => tonesIn(await app.listen(4096), [1000, 1600])).toEqual([1000]);
  await app.midi([0x90, 60, 127]);
  await expect.poll(async () => tonesIn(await app.listen(4096), [1000, 1600])).toEqual([1600]);
  const sound = await app.listen(4096);
  expect(levelDb(sound, 1600)).toBeCloseTo(-12.04 - 6 + 3.01, 1);
  expect(peakDb({ ...sound, left: sound.right })).toBeLessThan(-100);
});

test('5,000 zones are listed a screenful at a time, and move together', async ({ app }) => {
  const regions = Array.from({ length: 5000 }, (_, i) => {
    const low = 2 * Math.floor(i / 100) + 28;
    return `<region> sample=tone.wav key=${10 + (i % 100)} lovel=${low} hivel=${low + 1}`;
  });
  await app.open(textFile('many.sfz', regions.join('\n')), toneFile({ hz: 500 }));
  await app.showTab('Zones');
  expect(await rows(app).count()).toBeLessThan(100);
  await button(app, 'Select all').click();
  await expect(app.page.getByText('5,000 zones selected')).toBeVisible();
  await drag(app, await cell(app, 60, 80.5), await cell(app, 72, 80.5));
  await expectPitch(app, 121, 1000);
  await app.page.getByRole('listbox', { name: 'Zones' }).press('End');
  await expect(rows(app).last()).toHaveAttribute('aria-posinset', '5000');
  await expect(rows(app).last()).toBeInViewport();
});
