import { readFile } from 'node:fs/promises';
import { sine } from '../src/formats/library/testing/support';
import { writeBank } from '../src/formats/soundfont/testing/bank-writer';
import { decodeAudio } from '../src/formats/testing/decode';
import { App, expect, start, test } from './support/app';
import { button, tonesIn } from './support/editing';
import { toneFile } from './support/files';
import { spurDb } from './support/measure';
import { holdFiles } from './support/slow-disk';

test('the page says when sound is held back, and a key press starts it', async ({ app, page }) => {
  await app.open(toneFile());
  const held = page.getByRole('button', { name: /start the sound/ });
  await expect(held).toBeHidden();
  // Safari reports a phone call as a state of its own.
  await page.evaluate(async () => {
    const context = window.speakers.context();
    const { get } = Object.getOwnPropertyDescriptor(BaseAudioContext.prototype, 'state')!;
    Object.defineProperty(context, 'state', {
      get: () => get!.call(context).replace('suspended', 'interrupted'),
    });
    await context.suspend();
  });
  await expect(held).toBeVisible();
  await page.keyboard.down('KeyA');
  await app.expectPitch(1000);
  await expect(held).toBeHidden();
});

test('dropouts bring an offer of a larger buffer, and a lost device is replaced', async ({ app, page }) => {
  // These fall in silence, and are not shown.
  await page.evaluate(() => (window.dropouts = 5));
  await page.waitForTimeout(1000);
  await app.open(toneFile());
  await app.setKnob('Transpose', '12');
  const latency = () => page.evaluate(() => window.speakers.context().baseLatency);
  const shortest = await latency();
  await app.midi([0x90, 60, 100]);
  await app.expectPitch(2000);
  await page.evaluate(() => (window.dropouts += 4));
  await expect(page.getByRole('button', { name: /DSP \d+% Dropouts 4 Latency [1-9]\d* ms/ })).toBeVisible();
  await page.getByRole('button', { name: 'Use a larger buffer' }).click();
  await expect.poll(latency).toBeGreaterThan(shortest);
  await app.ready();
  await app.midi([0x90, 48, 100]);
  await app.expectPitch(1000);

  await app.loseOutput();
  await app.midi([0x90, 72, 100]);
  await app.expectPitch(4000);
});

test('a new output has the MPE zone, bend range and program that controllers had set', async ({ app }) => {
  const bank = writeBank({
    samples: [400, 600].map((hz) => ({ data: sine(hz) })),
    instruments: [0, 1].map((sampleID) => [{ sampleModes: 1, sampleID }]),
    presets: [0, 1].map((program) => ({
      name: `Preset ${program}`,
      program,
      zones: [{ instrument: program }],
    })),
  });
  await app.open({ name: 'bank.sf2', mimeType: 'application/octet-stream', buffer: Buffer.from(bank) });
  await expect(app.soundName).toContainText('Preset 0');
  const parameter = (status, number, value) => [
    [status, 101, 0],
    [status, 100, number],
    [status, 6, value],
  ];
  await app.midi(...parameter(0xb0, 6, 3), ...parameter(0xb5, 0, 12), [0xc5, 1]);
  await app.loseOutput();
  await app.midi([0xe1, 0, 80], [0x91, 60, 100]);
  await app.expectPitch(800);
  await app.midi([0x81, 60, 0], [0xe5, 0, 0], [0x95, 60, 100]);
  await app.expectPitch(300);
});

test('a load, a take and an export go on when the output is lost', async ({ page }) => {
  const release = await holdFiles(page, /held/);
  const app = await start(page);
  await app.showTab('Takes');
  await button(app, 'Record a take').click();
  await app.midi([0x90, 60, 100]);
  await app.listen(4096);
  await page
    .locator('input[type=file]')
    .first()
    .setInputFiles(await toneFile({ name: 'held.wav', seconds: 2 }));
  await expect(page.locator('.notices progress')).toBeVisible();
  await app.loseOutput();
  await release();
  await expect(app.soundName).toHaveText('held');
  await app.midi([0x90, 72, 100]);
  await app.expectPitch(2000);
  await button(app, 'Stop recording').click();

  // The job is held on its way to the worker, so that it is surely under way.
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message, ...rest) {
      const isExport = message.argumentList?.[1]?.value === 'exportSong';
      if (!isExport) return postMessage.call(this, message, ...rest);
      window.letExportStart = () => postMessage.call(this, message, ...rest);
    };
  });
  await button(app, 'Export WAV…').click();
  const saving = page.waitForEvent('download');
  await button(app, 'Export').click();
  await page.waitForFunction(() => window.letExportStart);
  await app.loseOutput();
  await page.evaluate(() => window.letExportStart());
  const blob = new Blob([await readFile(await (await saving).path())]);
  const { sampleRate, channels } = await decodeAudio({ path: 'take.wav', blob });
  const left = channels[0].subarray(channels[0].findIndex((value) => Math.abs(value) > 0.1));
  const tonesFrom = (from: number) =>
    tonesIn({ left: left.subarray(from).subarray(0, 2048), sampleRate }, [1000, 2000]);
  const end = left.findLastIndex((value) => Math.abs(value) > 0.1);
  expect([tonesFrom(0), tonesFrom(end - 2048)]).toEqual([[1000], [2000]]);
});

test('a processor that fails is rebuilt with the same instrument', async ({ app, page }) => {
  await page.addInitScript(() => {
    window.AudioWorkletNode = class extends AudioWorkletNode {
      constructor(...args) {
        super(...args);
        window.processor = this;
      }
    };
  });
  await app.reload();
  await app.open(toneFile());
  await app.setKnob('Transpose', '12');
  await page.evaluate(() => {
    window.processor.disconnect();
    window.processor.onprocessorerror(new ErrorEvent('processorerror'));
  });
  await expect(page.getByRole('log')).toContainText(/\w/);
  await app.midi([0x90, 60, 100]);
  await app.expectPitch(2000);
});

test('a browser that lacks something is told what', async ({ page }) => {
  await page.addInitScript(() => {
    delete window.AudioWorkletNode;
    WebAssembly.validate = () => false;
  });
  await page.goto('./');
  await expect(page.getByRole('term')).toHaveText(['AudioWorklet', 'WebAssembly SIMD']);

  await page.addInitScript(() => Object.defineProperty(window, 'isSecureContext', { value: false }));
  await page.reload();
  await expect(page.getByRole('term').first()).toHaveText('A secure context');
});

test('without relaxed SIMD, as in Safari, the plain kernels are fetched and play as cleanly', async ({
  page,
}) => {
  await page.context().route('**/worker-*.js', async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: `WebAssembly.validate = () => false;${await response.text()}` });
  });
  const plainKernels = ['core-plain', 'other-modes-plain'].map((name) =>
    page.context().waitForEvent('request', (request) => request.url().includes(name)),
  );
  const app = new App(page);
  await app.install();
  await app.goto();
  await Promise.all(plainKernels);
  await app.open(toneFile({ hz: 3000 }));
  await app.midi([0x90, 67, 100]);
  const hz = 3000 * 2 ** (7 / 12);
  await app.expectPitch(hz);
  await expect.poll(async () => spurDb(await app.listen(), hz)).toBeLessThan(-115);
});
