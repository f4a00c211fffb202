// Plays the built app hard, in real time, beside an idle context: `npm run soak -- [SECONDS [--no-loads]]`.
import type { Browser, Page } from '@playwright/test';
import { mkdtempSync, rmSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installFakeMidi } from '../e2e/support/fake-midi';
import { writeWav } from '../src/formats/audio/wav-writer';
import { writePatch } from '../src/formats/multum-file';
import { openFiles } from '../src/formats/open';
import { DEFAULT_LISTENING } from '../src/instrument/parameters';
import { createJobContext } from '../src/worker/job-context';
import { noise } from './page/work';
import { residentMegabytes, withBrowser } from './support/browser';
import { median, percentile, rounded } from './support/statistics';

const SECONDS = Number(process.argv[2] ?? 300);
const KEEPS_LOADING = !process.argv.includes('--no-loads');
const VOICES = 256;
/** 200 MB as stereo floats. */
const FRAMES = 25_000_000;
const LOAD_EVERY_SECONDS = 15;
const FLIP_EVERY_MS = 700;
/** Memory counts as flat if its last third lies this near its middle third. */
const FLAT_MEGABYTES = 100;

async function writeInstrument(path: string, name: string): Promise<void> {
  const loop = { start: 0, end: FRAMES, type: 'forward' } as const;
  const blob = writeWav({ sampleRate: 44100, channels: noise(2, FRAMES) }, { format: 'f32', root: 60, loop });
  const opened = await openFiles([{ path: `${name}.wav`, blob }], createJobContext());
  if (opened.kind !== 'patch') throw new Error('A WAV did not open as an instrument');
  Object.assign(opened.patch.instrument.parameters, { polyphony: VOICES, bendRangeSemitones: 7 });
  const listening = { ...DEFAULT_LISTENING, modeB: 'mip-hq' } as const;
  await writeFile(path, (await writePatch({ ...opened.patch, listening }, createJobContext())).stream());
}

/** Keeps every context that the page makes, and then makes the control. */
const WATCH_CONTEXTS = `window.contexts = [];
  window.AudioContext = class extends AudioContext { constructor(options) { super(options); contexts.push(this); } };`;

/**
 * The control plays a constant, since a silent context would be taken off the audio device. A third context
 * passes it through a worklet that only copies, to show what the machine does to any worklet's thread.
 */
const START_CONTROLS = `(async () => {
  const copier = 'registerProcessor("copy", class extends AudioWorkletProcessor {' +
    'process([[input]], [[output]]) { if (input) output.set(input); return true; } })';
  for (const hasWorklet of [false, true]) {
    const context = new AudioContext({ latencyHint: 'interactive' });
    const source = new ConstantSourceNode(context, { offset: 0.001 });
    if (hasWorklet) await context.audioWorklet.addModule(URL.createObjectURL(new Blob([copier], { type: 'text/javascript' })));
    (hasWorklet ? source.connect(new AudioWorkletNode(context, 'copy')) : source).connect(context.destination);
    source.start();
  }
})()`;

/** Bends come from another thread, as a device's do. Each is timed until the page has passed it on. */
const START_PLAYER = `{
  const clock = 'performance.timeOrigin + performance.now()';
  const device = new Worker(URL.createObjectURL(new Blob(['setInterval(() => postMessage(' + clock + '), 10)'])));
  window.delays = [];
  device.onmessage = ({ data: sentMs }) => {
    const bend = Math.round(8192 + 8000 * Math.sin(sentMs / 300));
    fakeMidi.send('Test Keyboard', [0xe0 | (delays.length % 6), bend & 127, bend >> 7]);
    delays.push(performance.timeOrigin + performance.now() - sentMs);
  };
  let flips = 0;
  setInterval(() => document.body.dispatchEvent(
    new KeyboardEvent('keydown', { code: ++flips % 3 ? 'KeyB' : 'KeyQ', bubbles: true })), ${FLIP_EVERY_MS});
}`;

/** Struck again, the notes move to the instrument that is loaded now. */
const STRIKE = `(async () => {
  for (let i = 0; i < ${VOICES}; i++) {
    fakeMidi.send('Test Keyboard', [0x90 | Math.floor(i / 48), 36 + (i % 48), 100]);
    if (i % 8 === 7) await new Promise((resolve) => setTimeout(resolve, 20));
  }
})()`;

const underruns = (page: Page): Promise<number[]> =>
  page.evaluate('contexts.map((context) => context.playbackStats.underrunEvents)');

async function load(page: Page, folder: string, round: number): Promise<void> {
  const name = round % 2 ? 'second' : 'first';
  await page
    .locator('input[type=file]')
    .first()
    .setInputFiles(join(folder, `${name}.multum`));
  await page.getByRole('button', { name: `Sound: ${name}` }).waitFor();
  await page.evaluate(STRIKE);
}

async function soak(browser: Browser, url: string, folder: string): Promise<boolean> {
  const context = await browser.newContext({
    viewport: { width: 1280, height: 800 },
    serviceWorkers: 'block',
  });
  const page = await context.newPage();
  await page.addInitScript(`globalThis.__name = (value) => value; ${WATCH_CONTEXTS}`);
  await page.addInitScript(installFakeMidi);
  await page.goto(url);
  await page.getByRole('button', { name: 'Connect MIDI' }).click();
  await page.getByRole('tab', { name: 'Lab', exact: true }).click();
  await page.evaluate(START_CONTROLS);
  await load(page, folder, 0);
  await page.evaluate(START_PLAYER);
  await page.waitForTimeout(5000);

  const before = await underruns(page);
  const memory = [];
  const startMs = performance.now();
  for (let round = 1; round * LOAD_EVERY_SECONDS <= SECONDS; round++) {
    await (KEEPS_LOADING ? load(page, folder, round) : page.evaluate(STRIKE));
    await page.waitForTimeout(startMs + 1000 * round * LOAD_EVERY_SECONDS - performance.now());
    memory.push(await residentMegabytes(browser));
    const counts = (await underruns(page)).map((count, index) => count - before[index]);
    const status = (await page.getByTitle('Audio output').innerText()).replace(/\s+/g, ' ');
    console.log(
      `${round * LOAD_EVERY_SECONDS} s: underruns ${counts.join(' / ')}; ${Math.round(memory.at(-1) ?? 0)} MB; ${status}`,
    );
  }

  const [ours, control, copier] = (await underruns(page)).map((count, index) => count - before[index]);
  const third = Math.ceil(memory.length / 3);
  const growth = median(memory.slice(-third)) - median(memory.slice(third, 2 * third));
  const delays = await page.evaluate<number[]>('delays');
  console.log(`Underruns: ${ours}; ${control} in the idle control; ${copier} in a worklet that only copies`);
  console.log(`Memory: ${Math.round(growth)} MB more in the last third than in the middle one`);
  console.log(
    `MIDI through the page's thread: ${rounded(percentile(delays, 0.99), 1)} ms at the 99th percentile`,
  );
  return ours <= control && !(growth > FLAT_MEGABYTES);
}

const folder = mkdtempSync(join(tmpdir(), 'multum-soak-'));
try {
  for (const name of ['first', 'second']) await writeInstrument(join(folder, `${name}.multum`), name);
  const hasPassed = await withBrowser('dist/app', (browser, url) => soak(browser, url, folder));
  console.log(hasPassed ? 'The soak passed' : 'The soak failed');
  process.exitCode = hasPassed ? 0 : 1;
} finally {
  rmSync(folder, { recursive: true });
}
