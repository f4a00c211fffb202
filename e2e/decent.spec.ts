import { strToU8, zipSync } from 'fflate';
import { fixed, group, groups, knob, panel, presetOf } from '../src/formats/decent/testing/preset';
import { expect, test } from './support/app';
import { toneFile } from './support/files';
import { levelDb } from './support/measure';

const option = (name: string, index: number) =>
  `<option name="${name}">${[0, 1].map((other) => fixed(`level="group" position="${other}" parameter="ENABLED"`, other === index)).join('')}</option>`;

const PRESET = presetOf(
  panel(
    knob('Level', 'type="percent" maxValue="100" value="50"', 'level="instrument" parameter="AMP_VOLUME"') +
      knob('Space', '', 'type="effect" position="0" parameter="FX_REVERB_WET_LEVEL"') +
      `<menu parameterName="Mic" value="1">${option('Close', 0)}${option('Far', 1)}</menu>`,
  ) +
    groups(
      ['low', 'high']
        .map((name) => group(`<sample path="samples\\${name}.wav" rootNote="60" loopEnabled="true"/>`))
        .join(''),
    ) +
    `<effects><effect type="reverb"/><effect type="phaser"/></effects>
    <midi><cc number="1"><binding level="ui" type="control" position="0" parameter="VALUE"/></cc></midi>`,
);

test('a DecentSampler library opens, and its knobs, menu and wheel play it', async ({ app, page }) => {
  const zip = zipSync({
    'Soft.dspreset': strToU8(PRESET),
    'Loud.dspreset': strToU8(PRESET),
    'Samples/low.wav': (await toneFile({ hz: 500 })).buffer,
    'Samples/high.wav': (await toneFile({ hz: 1500 })).buffer,
  });
  await app.open({ name: 'Keys.dslibrary', mimeType: 'application/octet-stream', buffer: Buffer.from(zip) });
  await page.getByRole('dialog').getByRole('button', { name: /Soft/ }).click();
  await expect(app.soundName).toHaveText('Soft');
  await expect(page.locator('.notices')).toContainText('Left out: the phaser effect');

  await page.getByRole('combobox', { name: 'Mic' }).selectOption('Far');
  await app.midi([0x90, 60, 127]);
  const level = async () => levelDb(await app.listen(8192), 1500);
  await expect.poll(level).toBeCloseTo(-12.04, 1);
  await app.midi([0xb0, 1, 127]);
  await expect(page.getByRole('slider', { name: 'Level', exact: true })).toHaveAttribute(
    'aria-valuetext',
    '100%',
  );
  await expect.poll(level).toBeCloseTo(-6.02, 1);

  await app.setKnob('Space', '1');
  await expect(page.getByRole('slider', { name: 'Reverb', exact: true })).toHaveAttribute(
    'aria-valuetext',
    '100%',
  );
});
