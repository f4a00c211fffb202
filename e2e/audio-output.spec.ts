import { App, expect, test } from './support/app';
import { toneFile } from './support/files';
import { spurDb } from './support/measure';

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

  await page.evaluate(() => (window.lost = window.speakers.context()).dispatchEvent(new Event('error')));
  await page.waitForFunction(() => window.lost.state === 'closed');
  await app.ready();
  await app.midi([0x90, 72, 100]);
  await app.expectPitch(4000);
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
  const plainKernels = page
    .context()
    .waitForEvent('request', (request) => request.url().includes('plain-simd'));
  const app = new App(page);
  await app.install();
  await app.goto();
  await plainKernels;
  await app.open(toneFile({ hz: 3000 }));
  await app.midi([0x90, 67, 100]);
  const hz = 3000 * 2 ** (7 / 12);
  await app.expectPitch(hz);
  await expect.poll(async () => spurDb(await app.listen(), hz)).toBeLessThan(-115);
});
