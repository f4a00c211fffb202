// Runs examples/ on the installed package, and compiles the examples in its types' comments.
import { expect, test, type Page } from '@playwright/test';
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'vite';
import { decode } from '../support/app';
import { cents, levelDb, peakDb, pitchHz, type Sound } from '../support/measure';
import { installSpeakers } from '../support/speakers';
import { CHECKOUT, run } from './outside';

/** `url` serves the project's folder, and `examples` is the path of their copy in it. */
export interface Site {
  url: string;
  examples: string;
}

const PEERS = ['tone', 'react', 'react-dom', '@types'];

/** Their packages are borrowed from the checkout, but for Multum. The tests' own page for Tone is built with them. */
export async function buildExamples(folder: string) {
  const root = join(folder, 'examples');
  const filter = (path: string) => !['node_modules', 'dist'].includes(basename(path));
  cpSync(join(CHECKOUT, 'examples'), root, { recursive: true, filter });
  mkdirSync(join(root, 'node_modules'));
  cpSync(join(folder, 'node_modules/multum'), join(root, 'node_modules/multum'), { recursive: true });
  for (const name of PEERS)
    symlinkSync(join(CHECKOUT, 'node_modules', name), join(root, 'node_modules', name));
  cpSync(join(import.meta.dirname, 'tone-code.ts'), join(root, 'tone-code.ts'));
  writeFileSync(join(root, 'tone-code.html'), '<script type="module" src="./tone-code.ts"></script>');
  await build({
    root,
    logLevel: 'error',
    // Only React's development build runs effects twice.
    define: { 'process.env.NODE_ENV': '"development"' },
    build: { minify: false, reportCompressedSize: false, rolldownOptions: { input: ['tone-code.html'] } },
  });
  return root;
}

const hertzOf = (key: number) => 440 * 2 ** ((key - 69) / 12);

const part = (sound: Sound, from: number, frames: number): Sound => ({
  ...sound,
  left: sound.left.slice(Math.round(from * sound.sampleRate)).slice(0, frames),
});

/** `record` gives what the page puts out after `act`, from its first sound on. */
async function open(page: Page, url: string, firstButton: string) {
  const complaints: string[] = [];
  page.on('pageerror', ({ message }) => complaints.push(message));
  page.on('console', (line) => /warning|error/.test(line.type()) && complaints.push(line.text()));
  await page.addInitScript(installSpeakers);
  await page.goto(url);
  await expect(page.getByRole('button', { name: firstButton })).toBeEnabled();
  const pass = (seconds: number) =>
    page.evaluate(async (length) => {
      const end = window.speakers.context().currentTime + length;
      while (window.speakers.context().currentTime < end) await new Promise((done) => setTimeout(done, 20));
    }, seconds);
  const level = async () => peakDb(decode(await page.evaluate(() => window.speakers.listen(2048))));
  return {
    complaints,
    level,
    async record(act: () => Promise<void>, seconds: number) {
      await page.evaluate(() => window.speakers.startRecording());
      await act();
      await expect.poll(level, { intervals: [0] }).toBeGreaterThan(-40);
      await pass(seconds);
      const sound = decode(await page.evaluate(() => window.speakers.stopRecording()));
      return part(sound, sound.left.findIndex((value) => value !== 0) / sound.sampleRate, Infinity);
    },
  };
}

/** Each example of a declaration file as a function's body, with the names that examples take for granted. */
function examplesIn(declarations: string) {
  const bodies = [...declarations.matchAll(/@example\n(.*?)(?=\* @example|\*\/)/gs)];
  return bodies.map(([, body]) => `void (async () => {\n${body.replace(/^ *\*/gm, '')}});`);
}

export function testExamples(site: Site) {
  test('the plain page, without a bundler, plays a key and bends two notes apart', async ({ page }) => {
    const { record, complaints } = await open(page, `${site.url}examples/plain/index.html`, 'C4');
    const apart = await record(() => page.getByRole('button', { name: 'Bend two' }).click(), 0.9);
    expect(Math.abs(cents(pitchHz(part(apart, 0, 8192)), hertzOf(60)))).toBeLessThan(3);
    const levels = [55, 60, 64].map((key) => levelDb(part(apart, 0.5, 16384), hertzOf(key)));
    expect(levels.map((level) => level > -35)).toEqual([true, false, true]);
    expect(complaints).toEqual([]);
  });

  test('the Tone.js sequence plays its notes in time, and stops', async ({ page }) => {
    const { record, level, complaints } = await open(
      page,
      `${site.url}examples/dist/tone/index.html`,
      'Play',
    );
    const sound = await record(() => page.getByRole('button', { name: 'Play' }).click(), 1);
    for (const [step, key] of [57, 64, 69, 72].entries())
      expect(Math.abs(cents(pitchHz(part(sound, step / 4 + 0.06, 8192)), hertzOf(key)))).toBeLessThan(5);
    await page.getByRole('button', { name: 'Stop' }).click();
    await expect.poll(level, { intervals: [0] }).toBeLessThan(-50);
    expect(complaints).toEqual([]);
  });

  test('the React component holds a note, and under StrictMode leaves one sampler', async ({ page }) => {
    let started = 0;
    page.on('worker', () => started++);
    const { record, complaints } = await open(page, `${site.url}examples/dist/react/index.html`, 'E4');
    await page.getByRole('slider').fill('0');
    await page.getByRole('button', { name: 'E4' }).hover();
    const held = await record(() => page.mouse.down(), 0.25);
    expect(Math.abs(cents(pitchHz(part(held, 0.02, 8192)), hertzOf(64)))).toBeLessThan(3);
    await expect.poll(() => [started, page.workers().length]).toEqual([4, 2]);
    expect(complaints).toEqual([]);
  });

  test('every public call has an example, and those and a user’s Tone.js code compile strictly', async () => {
    const types = join(site.examples, 'node_modules/multum/dist/lib/types/sampler');
    const files = ['index.d.ts', ...readdirSync(join(types, 'api')).map((name) => `api/${name}`)];
    const declarations = files.map((name) => readFileSync(join(types, name), 'utf8')).join('\n');
    expect(declarations).not.toMatch(/['"]tone['"]/);
    const examples = examplesIn(declarations);
    const calls = readFileSync(join(types, 'api/sampler.d.ts'), 'utf8').matchAll(/^ +(\w+)[(<]/gm);
    const names = ['createSampler', ...[...calls].map(([, name]) => name)];
    expect(names.length).toBeGreaterThan(15);
    for (const name of names) expect(examples.join('\n')).toContain(`${name}(`);

    const preamble = `import { createSampler, type Sampler } from 'multum';
      import * as Tone from 'tone';
      declare const sampler: Sampler, context: AudioContext;`;
    writeFileSync(join(site.examples, 'comments.ts'), [preamble, ...examples].join('\n'));
    const flags = '--strict --noEmit --skipLibCheck --module preserve --target es2022 --ignoreConfig'.split(
      ' ',
    );
    const tsc = join(CHECKOUT, 'node_modules/.bin/tsc');
    expect(await run(site.examples, tsc, ...flags, 'comments.ts', 'tone-code.ts')).toBe('');
  });
}
