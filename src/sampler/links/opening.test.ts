import { zipSync } from 'fflate';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { writePatch } from '../../formats/multum-file';
import { normalisePath } from '../../formats/paths';
import { bytesOfBlob, context } from '../../formats/testing/files';
import { remoteOf } from '../../instrument/file-data';
import type { Patch } from '../../instrument/instrument';
import { createJobContext } from '../../worker/job-context';
import { run as exportInstrument } from '../../worker/jobs/export-instrument';
import { addressOf } from './search';
import {
  bankOf,
  libraryOf,
  newLinks,
  noiseWav,
  openByAddress,
  openFromDisk,
  serve,
  soundOf,
} from './testing/rig';
import type { Files } from './testing/server';

const small = (seed: number) => noiseWav(8000, seed);
const LARGE = libraryOf([noiseWav(1.2e6, 0, [500, 1500]), noiseWav(1.2e6, 1)]);
const asBytes = (files: Files) =>
  Object.fromEntries(Object.entries(files).map(([path, content]) => [path, Buffer.from(content)]));

describe('an SFZ by address', () => {
  test('brings includes and samples of any name, and sounds as from disk', async () => {
    const names = [
      'C#4 soft.wav',
      '100%.wav',
      'why?.wav',
      'a+b&c=d;e.wav',
      'Flöte 琴.wav',
      '%41.wav',
      'c:x.wav',
    ];
    const files = {
      'lib/My programs/piano #1.sfz': String.raw`<control> default_path=..\My samples\
        #include "maps\keys #2.sfzh"
        <control> default_path= <region> key=70 sample=./../top.wav`,
      'lib/My programs/maps/keys #2.sfzh': names
        .map((name, i) => `<region> key=${60 + i} sample=${name}`)
        .join('\n'),
      'lib/top.wav': small(9),
      ...Object.fromEntries(names.map((name, index) => [`lib/My samples/${name}`, small(index)])),
    };
    const server = await serve(files);
    const { patch, warnings } = await openByAddress(server.url('lib/My%20programs/piano%20%231.sfz?v=2#top'));
    const keys = [60, 61, 62, 63, 64, 65, 66, 70];
    expect([patch.instrument.name, warnings]).toEqual(['piano #1', []]);
    expect(await soundOf(patch, keys)).toBe(await soundOf((await openFromDisk(files)).patch, keys));
    expect(server.requests.slice(1).filter(({ query }) => query)).toEqual([]);
  });

  test('finds samples whose letter case or Unicode form it has wrong', async () => {
    const sfz = ['Samples/A.WAV', 'é.wav', 'low/B.wav'].map(
      (name, i) => `<region> key=${60 + i} sample=${name}`,
    );
    const files = { 'samples/a.wav': small(0), ['é.wav'.normalize('NFD')]: small(1), 'Low/B.wav': small(2) };
    const server = await serve({ 'lib.sfz': sfz.join('\n'), ...files });
    expect((await openByAddress(server.url('lib.sfz'))).patch.instrument.zones).toHaveLength(3);
  });

  test.each([
    ['where a redirect leads', { 'new/lib.sfz': '<region> sample=a.wav', 'new/a.wav': small(0) }],
    [
      'the address itself, if nothing lies there',
      { 'new/lib.sfz': '<region> sample=a.wav', 'a.wav': small(0) },
    ],
  ])('counts paths from %s', async (_, files) => {
    const server = await serve(files, {
      intercept: ({ path }, response) =>
        path === 'go' && response.writeHead(302, { Location: '/new/lib.sfz' }).end(),
    });
    expect((await openByAddress(server.url('go'))).patch.instrument.zones).toHaveLength(1);
  });

  test('passes its query on where the server wants that', async () => {
    const server = await serve(LARGE, {
      intercept: ({ query }, response) => query !== 'key=a%2Fb' && response.writeHead(403).end(),
    });
    const { patch, warnings } = await openByAddress(server.url('lib.sfz?key=a%2Fb'));
    expect(warnings).toEqual([]);
    await soundOf(patch, [60, 61]);
  });

  test('warns of each sample that does not come, with the reason, and plays the rest', async () => {
    const files = { ...libraryOf([small(0), small(1), Buffer.from('\n<!DOCTYPE html><title>App</title>')]) };
    delete files['1.wav'];
    const server = await serve({ ...files, 'lib.sfz': `${files['lib.sfz']}\n#include "more.sfz"` });
    const { patch, warnings } = await openByAddress(server.url('lib.sfz'));
    expect(warnings).toEqual([
      'Missing samples: 1.wav (the server answered 404, not found), 2.wav (the server sent an HTML page in place of the file)',
      'Missing includes: more.sfz (the server answered 404, not found)',
    ]);
    expect(server.requests.filter(({ path }) => path === '1.wav')).toHaveLength(1);
    await soundOf(patch, [60]);
  });

  test('asks for its includes together, then for its samples together, once each', async () => {
    const parts = [0, 1, 2].map((i) => [`${i}.sfzh`, `<region> key=${60 + i} sample=${i}.wav`]);
    const files = { ...libraryOf([0, 1, 2].map((i) => noiseWav(1e6, i))), ...Object.fromEntries(parts) };
    const server = await serve({
      ...files,
      'lib.sfz': parts.map(([path]) => `#include "${path}"`).join('\n'),
    });
    // It answers none of three until all are asked for.
    const waiting: (() => void)[] = [];
    server.habits.delay = ({ path }) =>
      new Promise<void>((answer) => {
        if (waiting.push(answer) === 3 || path === 'lib.sfz') for (const other of waiting.splice(0)) other();
      });
    await openByAddress(server.url('lib.sfz'));
    expect(server.requests).toHaveLength(7);
  });

  test('for the page, leads to no other host, even where it was itself sent on to one', async () => {
    const other = await serve({ 'a.wav': small(0) });
    const paths = [
      'a.wav',
      `//${other.host}/a.wav`,
      `http://${other.host}/a.wav`,
      `\\\\${other.host}\\a.wav`,
    ];
    other.files['lib.sfz'] = paths.map((path) => `<region> sample=${path.replace('//', '/\\')}`).join('\n');
    const shown = await serve(
      {},
      {
        intercept: ({ path }, response) =>
          path === 'lib.sfz' && response.writeHead(302, { Location: other.url(path).href }).end(),
      },
    );
    await expect(openByAddress(shown.url('lib.sfz'), {}, newLinks(true))).rejects.toThrow(
      /samples are missing.*404/,
    );
    expect(other.requests.map(({ path }) => path)).toEqual(['lib.sfz']);
  });

  test('no path changes the origin or the query, and each comes out as it went in', () => {
    const part = fc.oneof(
      fc.string({ unit: 'grapheme' }),
      fc.constantFrom('/', '\\', '..', '%2e', 'http:', '@', '?', '#'),
    );
    fc.assert(
      fc.property(fc.array(part), (parts) => {
        const path = normalisePath(parts.join(''));
        const url = new URL(addressOf(path, 'https://example.test/a/b.sfz?q'));
        expect([url.origin, url.search, url.hash]).toEqual(['https://example.test', '?q', '']);
        if (!/^\.\.(\/|$)/.test(path)) expect(decodeURIComponent(url.pathname)).toBe(`/a/${path}`);
      }),
      { seed: 1 },
    );
  });
});

const saved = async () => bytesOfBlob(await writePatch((await openFromDisk(LARGE)).patch, context));

test.each<[string, () => Uint8Array | Promise<Uint8Array>]>([
  ['bank.sf2', () => bankOf(2, 6e5)],
  ['stored.zip', () => zipSync(asBytes(LARGE), { level: 0 })],
  ['deflated.zip', () => zipSync(asBytes(LARGE), { level: 1 })],
  ['saved.multum', saved],
])('%s is read by range, and sounds as from disk', async (name, make) => {
  const files = { [name]: await make() };
  const server = await serve(files);
  const { patch } = await openByAddress(server.url(name));
  expect(Object.values(patch.files).every(remoteOf)).toBe(true);
  const copy = structuredClone(patch);
  expect(await soundOf(copy, [60, 61])).toBe(await soundOf((await openFromDisk(files)).patch, [60, 61]));
});

test('what is saved of an instrument on a server is what is saved of it from disk', async () => {
  const { patch } = await openByAddress((await serve(LARGE)).url('lib.sfz'));
  const copy = await openFromDisk({ 'a.multum': await bytesOfBlob(await writePatch(patch, context)) });
  const contents = await Promise.all(
    Object.values(copy.patch.files).map((blob) => bytesOfBlob(blob as Blob)),
  );
  expect(contents.map((bytes, index) => bytes.equals(LARGE[`${index}.wav`] as Buffer))).toEqual([true, true]);
});

test('a .dspreset brings its samples', async () => {
  const sample = '<sample path="Samples\\C#4 1.wav" rootNote="60" loNote="60" hiNote="60"/>';
  const preset = `<?xml version="1.0"?><DecentSampler><groups><group>${sample}</group></groups></DecentSampler>`;
  const files = { 'lib/a.dspreset': preset, 'lib/Samples/C#4 1.wav': small(0) };
  const { patch } = await openByAddress((await serve(files)).url('lib/a.dspreset'));
  expect(await soundOf(patch, [60])).toBe(await soundOf((await openFromDisk(files)).patch, [60]));
});

test('an instrument on a server is exported as it is from disk', async () => {
  const exported = async ({ patch }: { patch: Patch }) =>
    bytesOfBlob((await exportInstrument({ patch, format: 'sfz' }, createJobContext())).zip);
  const fromServer = await exported(await openByAddress((await serve(LARGE)).url('lib.sfz')));
  expect(fromServer.equals(await exported(await openFromDisk(LARGE)))).toBe(true);
});

describe('as released', () => {
  test('a small file takes one request, and it and a small library play once the server has gone', async () => {
    const server = await serve({ ...libraryOf([noiseWav(5e5), noiseWav(5e5, 1)]) });
    const one = await openByAddress(server.url('0.wav'));
    expect(server.requests).toHaveLength(1);
    const library = await openByAddress(server.url('lib.sfz'));
    server.close();
    for (const { patch } of [one, library]) await soundOf(patch, [60], 0.5);
  });

  test('audio files of any size have come whole when they open, alone or in a list', async () => {
    const server = await serve({ 'C4.wav': noiseWav(2.4e6), 'C5.wav': noiseWav(2.4e6, 1) });
    for (const names of [['C4.wav'], ['C4.wav', 'C5.wav']]) {
      const { patch } = await openByAddress(names.map((name) => server.url(name)));
      expect(Object.values(patch.files).map((file) => file instanceof Blob)).toEqual(names.map(() => true));
    }
  });

  test('a list of addresses is a set of files, wherever each lies', async () => {
    const server = await serve({ 'a/lib.sfz': '<region> sample=wav/x.wav', 'b/x.wav': small(0) });
    const { warnings } = await openByAddress([server.url('b/x.wav'), server.url('a/lib.sfz')]);
    expect([warnings, server.requests.filter(({ path }) => path === 'b/x.wav').length]).toEqual([[], 1]);
  });

  test('data: and blob: addresses open, alone and in a list', async () => {
    const urls = [
      `data:audio/wav;base64,${small(0).toString('base64')}`,
      URL.createObjectURL(new Blob([small(1)])),
    ];
    for (const some of [[urls[0]], [urls[1]], urls]) {
      const { patch } = await openByAddress(some.map((url) => new URL(url)));
      expect(Object.keys(patch.files)).toHaveLength(some.length);
    }
  });
});
