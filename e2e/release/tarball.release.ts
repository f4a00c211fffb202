import { expect, test, type Page } from '@playwright/test';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build, createServer, transformWithOxc } from 'vite';
import { serveFolder } from '../../src/cli/app-server';
import { toneFile } from '../support/files';
import { cents, pitchHz, spurDb } from '../support/measure';
import { expectCommandToWork } from './command';
import { buildExamples, testExamples } from './examples';
import { expectSameAsCommand } from './library-page';
import { CHECKOUT, emptyFolder, install, LIBRARY_POLICY, listen, run } from './outside';
import { testWithTone } from './tone';
import { TONES } from './tones';

let folder: string;
const inPackage = (path: string) => join(folder, 'node_modules/multum', path);

test.beforeAll(async () => {
  folder = emptyFolder();
  // The build is there already, and other tests are reading it. The install from git tests `prepare`.
  const copy = join(folder, 'source');
  const { scripts, ...manifest } = JSON.parse(readFileSync(join(CHECKOUT, 'package.json'), 'utf8'));
  expect(scripts.prepare).toBeTruthy();
  for (const path of manifest.files) cpSync(join(CHECKOUT, path), join(copy, path), { recursive: true });
  writeFileSync(join(copy, 'package.json'), JSON.stringify(manifest));
  const tarball = (await run(copy, 'npm', 'pack', '--silent')).trim();
  await install(folder, join(copy, tarball));

  mkdirSync(join(folder, 'public'));
  const long = await toneFile({ name: 'long.wav', hz: 441, seconds: 60, looped: false });
  const nameless = await toneFile({ name: 'nameless.wav', root: null });
  for (const { name, buffer } of [
    await toneFile({ hz: 3000 }),
    long,
    nameless,
    ...TONES.map(({ file }) => file),
  ]) {
    writeFileSync(join(folder, 'public', name), buffer);
  }
  cpSync(join(import.meta.dirname, 'user-code.ts'), join(folder, 'main.ts'));
  writeFileSync(join(folder, 'index.html'), '<script type="module" src="./main.ts"></script>');
});
test.afterAll(() => rmSync(folder, { recursive: true }));

const host = (root: string) => listen(serveFolder(root, LIBRARY_POLICY));

/** Has the user's code play key 67, bent up two semitones, and checks the pitch. */
async function expectToPlay(page: Page, url: string, hz: number, mode = 'mip-hq') {
  await page.waitForFunction(() => window.play);
  const { samples, fractions } = await page.evaluate((args) => window.play(...args), [url, mode]);
  const left = Float32Array.from(samples);
  const sound = { left, right: left, sampleRate: 48000 };
  expect(cents(pitchHz(sound), hz), url).toBeCloseTo(900, 0);
  expect(fractions.length).toBeGreaterThan(0);
  return spurDb(sound, pitchHz(sound));
}

async function expectLibraryToWork(page: Page, url: string, files = './') {
  const requests: string[] = [];
  page.context().on('request', (request) => requests.push(request.url()));
  await page.goto(url);
  expect(await expectToPlay(page, `${files}tone.wav`, 3000)).toBeLessThan(-110);
  expect(await expectToPlay(page, `${files}tone.wav`, 3000, 'linear')).toBeGreaterThan(-60);
  // It states no root, so its pitch is detected.
  await page.evaluate((url) => window.play(url, 'mip-hq'), `${files}nameless.wav`);
  const scripts = () => requests.filter((address) => /^http.*\.js(\?|$)/.test(address));
  const beforeDecoders = scripts();
  for (const { file, hz } of TONES) await expectToPlay(page, files + file.name, hz);
  expect(scripts().length).toBeGreaterThan(beforeDecoders.length);
  return beforeDecoders;
}

test('the command renders and serves', ({ page }) => expectCommandToWork(folder, page));

test('it needs no other package, has no React in its library, and lists what it bundles', () => {
  expect(readdirSync(join(folder, 'node_modules')).filter((name) => !name.startsWith('.'))).toEqual([
    'multum',
  ]);
  const [app, cli, lib] = ['app', 'cli', 'lib'].map((part) =>
    readFileSync(inPackage(`dist/${part}/licenses.txt`), 'utf8'),
  );
  for (const work of ['preact', 'webmidi', 'instrument-sans', 'workbox-core']) expect(app).toContain(work);
  for (const list of [app, cli, lib])
    expect(list).toMatch(/mpg123 \(LGPL-2.1\).*spessasynth_core.*Apache License/s);
  expect(lib).not.toMatch(/^ {2}(p?react|zustand)/m);
});

for (const [module, moduleResolution] of [
  ['esnext', 'bundler'],
  ['nodenext', 'nodenext'],
]) {
  test(`its types hold under ${moduleResolution} resolution`, async () => {
    const compilerOptions = {
      module,
      moduleResolution,
      target: 'es2022',
      strict: true,
      noEmit: true,
      skipDefaultLibCheck: true,
      types: [],
    };
    writeFileSync(join(folder, 'types.json'), JSON.stringify({ compilerOptions, files: ['main.ts'] }));
    expect(await run(folder, join(CHECKOUT, 'node_modules/.bin/tsc'), '-p', 'types.json')).toBe('');
  });
}

test('a plain module script imports it, and fetches under 90 kB for a WAV file', async ({ page }) => {
  const { code } = await transformWithOxc(readFileSync(join(folder, 'main.ts'), 'utf8'), 'main.ts');
  const script = code.replace(/['"]multum['"]/, `'./node_modules/multum/dist/lib/index.js'`);
  writeFileSync(join(folder, 'plain.js'), script);
  writeFileSync(join(folder, 'plain.html'), '<script type="module" src="plain.js"></script>');
  const server = await host(folder);
  const scripts = await expectLibraryToWork(page, `${server.url}plain.html`, 'public/').finally(server.close);
  expect(scripts.map((address) => address.split('/').at(-1))).toEqual(['plain.js', 'index.js']);
  expect(gzipSync(readFileSync(inPackage('dist/lib/index.js'))).length).toBeLessThan(90_000);
});

test('a Vite project with no settings builds with it, and renders the same with little memory', async ({
  page,
}) => {
  await build({ root: folder, configFile: false, logLevel: 'error' });
  const server = await host(join(folder, 'dist'));
  try {
    await expectLibraryToWork(page, server.url);
    const render = (megabytes: number) =>
      page.evaluate((size) => window.playLong('long.wav', size), megabytes);
    const whole = await render(256);
    expect(Math.max(...whole.last.map(Math.abs))).toBeGreaterThan(0.01);
    expect(await render(16)).toEqual(whole);
    await expectSameAsCommand(join(folder, 'dist'), (song) =>
      page.evaluate((it) => window.playSong(it), song),
    );
  } finally {
    await server.close();
  }
});

test('Vite’s dev server runs it', async ({ page }) => {
  const vite = await createServer({
    root: folder,
    configFile: false,
    logLevel: 'error',
    server: { middlewareMode: true, ws: false },
  });
  const server = await listen(vite.middlewares);
  await expectLibraryToWork(page, server.url).finally(() => Promise.all([server.close(), vite.close()]));
});

test.describe('with Tone.js and React', () => {
  const site = { url: '', examples: '' };
  let close: () => void;

  test.beforeAll(async () => {
    site.examples = await buildExamples(folder);
    // Tone fetches from blob: addresses, and the plain page has an import map.
    const policy = "default-src 'self' blob: data: 'unsafe-inline' 'wasm-unsafe-eval'";
    ({ url: site.url, close } = await listen(serveFolder(folder, policy)));
  });
  test.afterAll(() => close());

  testExamples(site);
  testWithTone(site);
});
