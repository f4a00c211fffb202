import { aacInCaf, wave64 } from '../src/formats/testing/containers';
import { decodeAudio } from '../src/formats/testing/decode';
import { chunk, fileOf, fixture, fmt, le } from '../src/formats/testing/files';
import { expect, test, type App } from './support/app';
import { cents, levelDb, pitchHz } from './support/measure';

/** Opens a fixture under a name that gives its root but not its format, and plays its 440 Hz a fifth up. */
async function expectToPlay(app: App, name: string, buffer = fixture(name), levelDbTolerance = 0.6) {
  await app.open({ name: `${name} A4.wav`, mimeType: 'audio/wav', buffer });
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

test('CAF, Wave64, WebM, Apple Lossless and Ogg FLAC play in tune', async ({ app }) => {
  for (const name of ['tone-opus.caf', 'tone.webm', 'tone-alac.m4a', 'tone-flac.oga'])
    await expectToPlay(app, name);
  const values = Array.from({ length: 11025 }, (_, i) =>
    Math.round(16384 * Math.sin((2 * Math.PI * 440 * i) / 44100)),
  );
  await expectToPlay(app, 'tone.w64', wave64(fmt(), chunk('data', le(2, ...values))));
});

test('what the browser’s own recorder writes plays in tune', async ({ app, page }) => {
  const bytes = await page.evaluate(async () => {
    const context = new AudioContext();
    const destination = new MediaStreamAudioDestinationNode(context);
    const tone = new OscillatorNode(context, { frequency: 440 });
    tone.connect(new GainNode(context, { gain: 0.5 })).connect(destination);
    tone.start();
    const recorder = new MediaRecorder(destination.stream, { mimeType: 'audio/webm;codecs=opus' });
    const pieces: Blob[] = [];
    recorder.ondataavailable = ({ data }) => {
      if (pieces.push(data) === 6) recorder.stop();
    };
    recorder.start(100);
    await new Promise((resolve) => (recorder.onstop = resolve));
    await context.close();
    return [...new Uint8Array(await new Blob(pieces).arrayBuffer())];
  });
  expect((await decodeAudio(fileOf('recorded', Buffer.from(bytes)))).warnings).toEqual([]);
  await expectToPlay(app, 'recorded', Buffer.from(bytes));
});

test('AAC plays through the browser’s decoder', async ({ app, page }) => {
  const canDecode = await page.evaluate(() => new Audio().canPlayType('audio/mp4; codecs="mp4a.40.2"'));
  test.skip(canDecode === '', 'This build of Chromium has no AAC decoder');
  for (const name of ['tone.m4a', 'tone.aac']) await expectToPlay(app, name, fixture(name), 1.5);
  await expectToPlay(app, 'aac.caf', aacInCaf(), 1.5);
});
