import { expect, test } from './support/app';
import { button, expectPitch, field, type } from './support/editing';
import { toneFile } from './support/files';

const rows = (app) => app.page.getByRole('listbox', { name: 'Zones' }).getByRole('option');

/** A4 and A5 under the names A3 and A4, each in three numbered takes that grow louder. */
const takes = () =>
  Object.entries({ A3: 440, A4: 880 }).flatMap(([note, hz]) =>
    [1, 2, 3].map((take) =>
      toneFile({ name: `Flute ${note}_${take}.wav`, hz, amplitude: 0.15 * take, root: null }),
    ),
  );

test('what was assumed is said, and one click chooses otherwise around the edits since', async ({
  app,
  page,
}) => {
  await app.open(...takes());
  const said = page.getByRole('log');
  await expect(said).toContainText('call middle C “C3”');
  await expect(said).toContainText('1 to 3 are velocity layers');
  await app.expectAccessible();
  await expectPitch(app, 69, 440);

  await said.getByRole('button', { name: 'Dismiss' }).click();
  await app.showTab('Zones');
  await rows(app).first().click();
  await type(app, 'In choke group', 7);
  await expect(said).toBeEmpty();
  await button(app, 'Assumptions').click();
  await button(app, 'Take C4 for middle C').click();
  await button(app, 'Take turns').click();
  await expect(field(app, 'Out of every')).toHaveValue('3');
  await expect(field(app, 'In choke group')).toHaveValue('7');
  await expectPitch(app, 57, 440);

  await button(app, 'Undo').click();
  await expect(said).toContainText('1 to 3 are velocity layers');
  await button(app, 'Undo').click();
  await expect(said).toContainText('call middle C “C3”');
  await expectPitch(app, 69, 440);
  await app.open(toneFile());
  await expect(said).toBeEmpty();
});

test('added files can be read otherwise too, and Velocity arranges them key by key', async ({
  app,
  page,
}) => {
  await app.open(toneFile({ name: 'low.wav', hz: 200, root: 30 }));
  await app.showTab('Zones');
  await page.getByLabel('Files to add').setInputFiles(await Promise.all(takes()));
  await button(app, 'Take turns').click();
  await expect(field(app, 'Out of every')).toHaveValue('3');
  await page.getByRole('button', { name: 'Dismiss' }).click();
  await button(app, 'Select all').click();
  await button(app, 'Soft to hard').click();
  await rows(app).last().click();
  await expect(field(app, 'Softest velocity')).toHaveValue('85');
  await expect(field(app, 'Lowest key')).toHaveValue('D#5');
  await expectPitch(app, 30, 200, 64);
});
