import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { liveRig } from '../../../worklet/engine/testing/live-rig';
import { peakOf } from '../../../worklet/engine/testing/rig';
import { ByteReader } from '../../formats/bytes';
import { fixture } from '../../formats/testing/files';
import type { RemoteFile } from '../../instrument/file-data';
import type { Patch } from '../../instrument/instrument';
import type { Progress } from '../../instrument/progress';
import { createJobContext } from '../../worker/job-context';
import { Pieces } from './pieces';
import { flacOf } from './testing/flac';
import {
  bankOf,
  libraryOf,
  newLinks,
  noiseBytes,
  noiseWav,
  openByAddress,
  openFromDisk,
  serve,
  soundOf,
} from './testing/rig';
import type { Files, Habits } from './testing/server';

const times = <Item>(count: number, item: Item) => Array<Item>(count).fill(item);
const live = (patch: Patch) =>
  liveRig(patch, { slots: 2000, prepares: 'first', context: createJobContext() });

test.each<[string, () => Files, Habits]>([
  ['many moderate WAV files', () => libraryOf(times(40, noiseWav(3e5, 0, [10, 70_000]))), {}],
  ['few large WAV files', () => libraryOf(times(3, noiseWav(3e6))), {}],
  ['many moderate FLAC files', () => libraryOf(times(40, flacOf(noiseBytes(4e5))), 'flac'), {}],
  ['few large FLAC files', () => libraryOf(times(3, flacOf(noiseBytes(3e6))), 'flac'), {}],
  ['a SoundFont', () => ({ 'lib.sf2': bankOf(20, 1e5) }), {}],
  [
    'WAV files without ranges',
    () => libraryOf(times(12, noiseWav(3e6))),
    { ignoresRanges: true, pauseMs: 10 },
  ],
])('a library of %s sounds before a tenth of it has come', async (_, make, habits) => {
  const server = await serve(make(), habits);
  const player = await live((await openByAddress(server.url(Object.keys(server.files)[0]))).patch);
  player.midi(0x90, 62, 100);
  expect(peakOf(await player.render(8))).toBeGreaterThan(0.01);
  expect(server.sentBytes / server.totalBytes).toBeLessThan(0.1);
});

test.each([
  ['sweep.mp3', 90, 1],
  ['sweep.flac', 30, 1],
  ['sweep.opus', 64, 2],
])('%s opens without its middle, and sounds as from disk', async (name, count, requestsEach) => {
  const files = libraryOf(times(count, fixture(name)), name.split('.')[1]);
  files['lib.sfz'] = (files['lib.sfz'] as string).replace(/key=(\d+)/g, (_, key) => `key=${key - 40}`);
  const server = await serve(files);
  const { patch } = await openByAddress(server.url('lib.sfz'));
  expect(server.requests.length).toBeLessThanOrEqual(1 + count * requestsEach);
  expect(server.sentBytes / count).toBeLessThan(requestsEach * 12_500);
  expect(await soundOf(patch, [30], 0.7)).toBe(await soundOf((await openFromDisk(files)).patch, [30], 0.7));
});

test('six requests are in flight at most, and a sounding note goes before what was asked for earlier', async () => {
  const server = await serve(libraryOf(times(30, noiseWav(3e5))), { delay: () => sleep(10) });
  const { patch } = await openByAddress(server.url('lib.sfz'));
  const player = await live(patch);
  const before = server.requests.length;
  const copying = Object.values(patch.files).map((blob) =>
    new ByteReader({ path: 'copy', blob }).read(1e5, 2e5),
  );
  player.midi(0x90, 89, 100);
  await Promise.all([player.render(1), ...copying]);
  const order = server.requests.slice(before).map(({ path }) => path);
  expect(order.indexOf('29.wav')).toBeLessThan(10);
  expect(server.mostInFlight).toBeLessThanOrEqual(6);
});

test.each<[string, Files, Habits]>([
  ['one small file', { 'a.wav': noiseWav(1e5) }, {}],
  ['one file of unknown length', { 'a.wav': noiseWav(1e5) }, { ignoresRanges: true, omitsLength: true }],
  [
    'a SoundFont without ranges',
    {
      'a.sf2': bankOf(1, 1.5e5),
    },
    { ignoresRanges: true },
  ],
  ['a small library', libraryOf([noiseWav(7e5)]), {}],
])('progress rises while %s comes', async (_, files, habits) => {
  const server = await serve(files, { ...habits, pauseMs: 12 });
  const reports: Progress[] = [];
  await openByAddress(server.url(Object.keys(files)[0]), {
    onProgress: (progress) => reports.push(progress),
  });
  const fractions = reports.filter(({ label }) => /^Downloading/.test(label)).map(({ fraction }) => fraction);
  expect(new Set(fractions).size).toBeGreaterThan(1);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
});

test.each(['signal', 'dispose'])('%s ends the requests in flight, and no more follow', async (how) => {
  const server = await serve(libraryOf(times(40, noiseWav(1e5))), {
    fault: ({ path }) => path !== 'lib.sfz' && 'stall',
  });
  const [controller, links, reason] = [new AbortController(), newLinks(), new Error('Stopped')];
  const opening = openByAddress(server.url('lib.sfz'), { signal: controller.signal }, links);
  await expect.poll(server.inFlight, { interval: 5 }).toBe(6);
  if (how === 'signal') controller.abort(reason);
  else links.dispose(reason);
  await expect(opening).rejects.toBe(reason);
  await expect.poll(server.inFlight, { interval: 5 }).toBe(0);
  await sleep(120);
  expect(server.requests).toHaveLength(7);
});

test('a signal has no hold on a library that has loaded, but dispose has', async () => {
  const server = await serve(libraryOf([noiseWav(2.2e6)]));
  const [controller, links] = [new AbortController(), newLinks()];
  const { patch } = await openByAddress(server.url('lib.sfz'), { signal: controller.signal }, links);
  const file = new ByteReader({ path: 'a', blob: Object.values(patch.files)[0] as RemoteFile });
  controller.abort();
  expect(await file.read(1e6, 1e4)).toHaveLength(1e4);
  links.dispose(new Error('Disposed of'));
  await expect(file.read(2e6, 1e4)).rejects.toThrow('Disposed of');
  expect(server.requests).toHaveLength(3);
});

test('pieces give back the bytes that were put in, in any order, and know what is lacking', async () => {
  const span = fc
    .tuple(fc.nat(40), fc.integer({ min: 1, max: 20 }))
    .map(([at, n]): [number, number] => [at, at + n]);
  const bytes = Uint8Array.from({ length: 60 }, (_, index) => index);
  const property = fc.asyncProperty(fc.array(span), span, async (spans, [start, end]) => {
    const pieces = new Pieces();
    for (const [from, to] of spans) pieces.add({ start: from, blob: new Blob([bytes.subarray(from, to)]) });
    const isIn = (some: number[][]) => (at: number) => some.some(([from, to]) => at >= from && at < to);
    const wanted = bytes.subarray(start, end);
    expect(wanted.filter(isIn(pieces.gapsIn([start, end])))).toEqual(wanted.filter((at) => !isIn(spans)(at)));
    expect(new Uint8Array(await pieces.slice([start, end]).arrayBuffer())).toEqual(
      wanted.filter(isIn(spans)),
    );
    expect(pieces.bytes).toBe(bytes.filter(isIn(spans)).length);
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});
