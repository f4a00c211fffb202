import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { zipSync } from 'fflate';
import { sine } from '../src/formats/library/testing/support';
import { writeBank } from '../src/formats/soundfont/testing/bank-writer';
import { expect, test, type App } from './support/app';
import { toneFile } from './support/files';
import { levelDb, pitchHz } from './support/measure';
import { untilStored } from './support/stored';

const tone = async (hz: number) => (await toneFile({ hz })).buffer;
const binaryFile = (name: string, bytes: Uint8Array) => ({
  name,
  mimeType: 'application/octet-stream',
  buffer: Buffer.from(bytes),
});

/** Strikes the note again until it is right, since a preset is prepared only when it is asked for. */
async function expectNote(app: App, hz: number, { key = 60, channel = 0 } = {}) {
  const strike = async () => {
    await app.midi([0x90 + channel, key, 127]);
    const sound = await app.listen(8192);
    await app.midi([0x80 + channel, key, 0]);
    return pitchHz(sound);
  };
  await expect.poll(strike).toBeCloseTo(hz, 0);
}

test('a dropped folder plays, names what it lacks, and shows its controllers as knobs', async ({
  app,
  page,
}) => {
  const folder = test.info().outputPath('Keys');
  const files = {
    'Programs/keys.sfz': `<control> default_path=..\\SAMPLES\\ label_cc99=Mic level set_cc99=127
      <global> amplitude_oncc99=100 bitred=3 #include "maps\\notes.txt"`,
    'Programs/maps/notes.txt':
      '<region> sample=Low C#.wav key=60 <region> sample=high.wav key=62 <region> sample=gone.wav key=64',
    'Samples/Low C#.wav': await tone(500),
    'Samples/high.wav': await tone(1500),
  };
  for (const [path, content] of Object.entries(files)) {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), content);
  }
  await app.drop(folder);

  await expect(app.soundName).toHaveText('keys');
  await expect(page.locator('.notices')).toContainText(/Missing samples: \S*gone\.wav/);
  await expect(page.locator('.notices')).toContainText('Unsupported opcodes: bitred');
  await expectNote(app, 1500, { key: 62 });

  await app.midi([0x90, 60, 127]);
  const level = async () => levelDb(await app.listen(8192), 500);
  await expect.poll(level).toBeCloseTo(-6.02, 1);
  await app.setKnob('Mic level', '32');
  await expect.poll(level).toBeCloseTo(-6.02 + 20 * Math.log10(32 / 127), 1);
});

test('a zip with several instruments asks which one to open', async ({ app, page }) => {
  const zip = zipSync({
    'Winds/Flute.sfz': Buffer.from('<region> sample=samples/flute.wav'),
    'Winds/Oboe.sfz': Buffer.from('<region> sample=samples/oboe.wav'),
    'Winds/samples/flute.wav': await tone(700),
    'Winds/samples/oboe.wav': await tone(900),
  });
  await app.open(binaryFile('Winds.zip', zip));
  const chooser = page.getByRole('dialog', { name: 'Which instrument?' });
  await expect(chooser.getByRole('button', { name: /\.sfz/ })).toHaveText(['Flute.sfz', 'Oboe.sfz']);
  await app.expectAccessible();
  await chooser.getByRole('button', { name: 'Oboe.sfz' }).click();
  await expect(app.soundName).toHaveText('Oboe');
  await expectNote(app, 900);
});

test("a SoundFont's presets are searched, chosen, reached by program change and kept", async ({
  app,
  page,
}) => {
  const hertz = [400, 600, 800, 1000];
  const bank = writeBank({
    samples: hertz.map((hz) => ({ data: sine(hz) })),
    instruments: hertz.map((_, sampleID) => [{ sampleModes: 1, sampleID }]),
    presets: [
      { name: 'Piano', program: 0, zones: [{ instrument: 0 }] },
      { name: 'Marimba', program: 12, zones: [{ instrument: 1 }] },
      { name: 'Cello', program: 42, zones: [{ instrument: 2 }] },
      { name: 'Kit', bank: 128, program: 0, zones: [{ instrument: 3 }] },
    ],
  });
  await app.open(binaryFile('General.sf2', bank));
  await expectNote(app, 400);

  await app.soundName.click();
  const list = page.getByRole('dialog', { name: 'Sounds' });
  await list.getByRole('searchbox').fill('marim');
  await expect(list.getByRole('group').getByRole('button')).toHaveText(['Marimba 0:12', /^Marimba Wooden/]);
  await list.getByRole('button', { name: 'Marimba 0:12' }).click();
  await expectNote(app, 600);

  await app.midi([0xc1, 42]);
  await expectNote(app, 800, { channel: 1 });
  await expectNote(app, 1000, { channel: 9 });

  await untilStored(app);
  await app.reload();
  await expect(app.soundName).toContainText('Cello');
  await expectNote(app, 800, { channel: 1 });
  await expectNote(app, 600);
});
