// Plays the built app hard, in real time, beside an idle context: `npm run soak -- [SECONDS [--no-loads]]`.
// `VOICES` sets another number of voices.
import type { Browser, Page } from '@playwright/test';
import { mkdtempSync, rmSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installFakeMidi } from '../e2e/support/fake-midi';
import { keysFrom, writeToneLibrary } from '../e2e/support/tone-library';
import { Disk } from '../src/cli/disk';
import { writeWav } from '../src/formats/audio/wav-writer';
import type { InputFile } from '../src/formats/input';
import { writePatch } from '../src/formats/multum-file';
import { openFiles } from '../src/formats/open';
import { DEFAULT_LISTENING } from '../src/instrument/parameters';
import { createJobContext } from '../src/worker/job-context';
import { noise } from './page/work';
import { residentMegabytes, until, withBrowser } from './support/browser';
import { median, percentile, rounded } from './support/statistics';

const SECONDS = Number(process.argv[2] ?? 300);
const KEEPS_LOADING = !process.argv.includes('--no-loads');
const VOICES = Number(process.env.VOICES ?? 256);
/** 200 MB as stereo floats. */
const FRAMES = 25_000_000;
const LOAD_EVERY_SECONDS = 15;
/** 1.5 GB as floats. Its notes do not loop, and last until the next load. */
const LIBRARY = { keys: keysFrom(36, 48), layerCount: 4, seconds: 20, amplitude: 0.002 };
const NAMES = ['first', 'library', 'second'];
const FLIP_EVERY_MS = 700;
/** Memory counts as flat if its last third lies this near its middle third. */
const FLAT_MEGABYTES = 100;

async function filesOf(name: string, folder: string): Promise<InputFile[]> {
  if (name === 'library') return (await new Disk().open(await writeToneLibrary(folder, name, LIBRARY))).files;
  const loop = { start: 0, end: FRAMES, type: 'forward' } as const;
  const blob = writeWav({ sampleRate: 44100, channels: noise(2, FRAMES) }, { format: 'f32', root: 60, loop });
  return [{ path: `${name}.wav`, blob }];
}

async function writeInstrument(name: string, folder: string): Promise<void> {
  const opened = await openFiles(await filesOf(name, folder), createJobContext());
  if (opened.kind !== 'patch') throw new Error(`The ${name} did not open as an instrument`);
  Object.assign(opened.patch.instrument.parameters, { polyphony: VOICES, bendRangeSemitones: 7 });
  const listening = { ...DEFAULT_LISTENING, modeB: 'mip-hq' } as const;
  const file = await writePatch({ ...opened.patch, listening }, createJobContext());
  await writeFile(join(folder, `${name}.multum`), file.stream());
}

/** Keeps every context that the page makes, and then makes the control. */
const WATCH_CONTEXTS = `window.contexts = []; window.delays = [];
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

/** Returns the delays of the MIDI messages that came while it loaded. */
async function load(page: Page, folder: string, round: number): Promise<number[]> {
  const name = NAMES[round % NAMES.length];
  const earlierCount = await page.evaluate<number>('delays.length');
  await page
    .locator('input[type=file]')
    .first()
    .setInputFiles(join(folder, `${name}.multum`));
  await until(page, `document.querySelector('[aria-label="Sound: ${name}"]')`);
  await page.evaluate(STRIKE);
  await until(page, `!document.querySelector('.notices progress')`);
  return page.evaluate(`delays.slice(${earlierCount})`);
}

const p99Of = (delaysMs: number[]): number => rounded(percentile(delaysMs, 0.99), 1);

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
  const [memory, delaysInLoads]: number[][] = [[], []];
  const startMs = performance.now();
  for (let round = 1; round * LOAD_EVERY_SECONDS <= SECONDS; round++) {
    if (KEEPS_LOADING) delaysInLoads.push(...(await load(page, folder, round)));
    else await page.evaluate(STRIKE);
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
  const delaysMs = [delays, ...(KEEPS_LOADING ? [delaysInLoads] : [])].map(p99Of);
  console.log(`MIDI through the page's thread, 99th percentile: ${delaysMs.join(' ms; during loads ')} ms`);
  return ours <= control && !(growth > FLAT_MEGABYTES);
}

const folder = mkdtempSync(join(tmpdir(), 'multum-soak-'));
try {
  for (const name of NAMES) await writeInstrument(name, folder);
  const hasPassed = await withBrowser('dist/app', (browser, url) => soak(browser, url, folder));
  console.log(hasPassed ? 'The soak passed' : 'The soak failed');
  process.exitCode = hasPassed ? 0 : 1;
} finally {
  rmSync(folder, { recursive: true });
}
