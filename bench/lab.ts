// How long the page's thread holds a MIDI message while the lab's plots run, and what the plots cost.
import { chromium, type Browser, type Page } from '@playwright/test';
import { cpus } from 'node:os';
import { preview } from 'vite';
import { App } from '../e2e/support/app';
import { toneFile } from '../e2e/support/files';
import { findChromium } from '../scripts/chromium';

const SECONDS = 10;
const VOICES = 256;
/** The first moves nothing in the page. The second has it redraw the pitch wheel in every frame. */
const [KEY_PRESSURE, BEND] = [0xa0, 0xe0];
const port = Number(process.env.MULTUM_TEST_PORT ?? 5210);

/** Messages come from another thread, as a device's do. Each is timed until the page has dealt with it. */
const timeMessages = (status: number): string => `new Promise((resolve) => {
  const clock = 'performance.timeOrigin + performance.now()';
  const source = '(function tick() { postMessage(' + clock + '); setTimeout(tick, 4 + 12 * Math.random()); })()';
  const device = new Worker(URL.createObjectURL(new Blob([source])));
  const delays = [];
  device.onmessage = ({ data: sentMs }) => {
    fakeMidi.send('Test Keyboard', [${status}, 1, 60 + (delays.length % 8)]);
    delays.push(performance.timeOrigin + performance.now() - sentMs);
  };
  setTimeout(() => resolve(delays, device.terminate()), ${1000 * SECONDS});
})`;

async function cpuSeconds(browser: Browser): Promise<number> {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  await session.detach();
  return processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
}

async function measure(browser: Browser, page: Page, status: number): Promise<Record<string, number>> {
  const before = await cpuSeconds(browser);
  const delays = (await page.evaluate<number[]>(timeMessages(status))).sort((a, b) => a - b);
  const msAt = (share: number): number => Number(delays[Math.floor(share * delays.length)].toFixed(1));
  return {
    'median, ms': msAt(0.5),
    '99th percentile, ms': msAt(0.99),
    'whole browser, % of a core': Math.round((100 * ((await cpuSeconds(browser)) - before)) / SECONDS),
  };
}

const server = await preview({ preview: { host: '127.0.0.1', port, strictPort: true } });
const browser = await chromium.launch({
  executablePath: findChromium(),
  args: ['--autoplay-policy=no-user-gesture-required'],
});
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, serviceWorkers: 'block' });
  const app = new App(page);
  // tsx wraps named functions in this helper, also those that are sent to the page.
  await page.addInitScript('window.__name = (value) => value');
  await app.install();
  await app.goto(`http://127.0.0.1:${port}/`);
  await app.open(toneFile({ hz: 440, amplitude: 0.01 }));
  await app.showTab('Voice');
  await app.setKnob('Polyphony', String(VOICES));
  await app.showTab('Lab');
  await app.midi(...Array.from({ length: VOICES }, (_, i) => [0x90 | (i >> 6), 36 + (i % 64), 100]));

  const running = await measure(browser, page, KEY_PRESSURE);
  const bending = await measure(browser, page, BEND);
  await page.getByRole('switch', { name: 'Freeze' }).check();
  const frozen = await measure(browser, page, KEY_PRESSURE);
  console.log(`${VOICES} voices, Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}`);
  console.table({ 'plots running': running, 'plots running, wheel moving': bending, 'plots frozen': frozen });
} finally {
  await browser.close();
  await server.close();
}
