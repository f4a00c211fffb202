import { fixture } from '../src/formats/testing/files';
import { expect, test, type App } from './support/app';
import { cents, levelDb, pitchHz } from './support/measure';

/** Opens a fixture under a name that gives its root but not its format, and plays its 440 Hz a fifth up. */
async function expectToPlay(app: App, name: string, levelDbTolerance = 0.6) {
  await app.open({ name: `${name} A4.wav`, mimeType: 'audio/wav', buffer: fixture(name) });
  await expect(app.soundName).toContainText(`${name} A4`);
  const sound = await app.record(async () => {
    await app.midi([0x90, 76, 127]);
    await app.listen(16384);
    await app.midi([0x80, 76, 0]);
  });
  const start = sound.left.findIndex((value) => Math.abs(value) > 0.2) + 1500;
  const steady = { ...sound, left: sound.left.subarray(start, start + 4096) };
  const hz = 440 * 2 ** (7 / 12);
  expect(Math.abs(cents(pitchHz(steady), hz)), name).toBeLessThan(2);
  expect(Math.abs(levelDb(steady, hz) + 6), name).toBeLessThan(levelDbTolerance);
}

test('each decoder is fetched by the worker and plays in tune', async ({ app }) => {
  for (const name of ['tone-16.flac', 'tone.mp3', 'tone.opus', 'tone.ogg']) await expectToPlay(app, name);
});

test('AAC plays through the browser’s decoder', async ({ app, page }) => {
  const canDecode = await page.evaluate(() => new Audio().canPlayType('audio/mp4; codecs="mp4a.40.2"'));
  test.skip(canDecode === '', 'This build of Chromium has no AAC decoder');
  for (const name of ['tone.m4a', 'tone.aac']) await expectToPlay(app, name, 1.5);
});
