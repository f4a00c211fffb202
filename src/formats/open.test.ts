import { strToU8, zipSync, type Zippable } from 'fflate';
import { describe, expect, test, vi } from 'vitest';
import type { Progress } from '../instrument/progress';
import type { InputFile } from './input';
import { inspectFiles } from './inspect';
import { openFiles, type OpenOptions } from './open';
import { decodeSample } from './testing/decode';
import {
  bytesOfBlob,
  chunk,
  context,
  fileOf,
  fixture,
  floatWav,
  fmt,
  le,
  midi,
  noise,
  smpl,
  track,
  watchedFile,
  wav,
} from './testing/files';

const HIT = floatWav(noise(200));
const SONG = midi(0, 96, track([0, 0x90, 60, 100, 96, 60, 0]));
const sfz = (key: number) => `<region> sample=../samples/hit.wav key=${key}`;
const zip = (content: Zippable, level: 0 | 6 = 6) => Buffer.from(zipSync(content, { level }));

async function patchOf(files: InputFile[], options?: OpenOptions) {
  const opened = await openFiles(files, context, options);
  if (opened.kind !== 'patch') throw new Error(`It is a ${opened.kind}`);
  const { zones, samples } = opened.patch.instrument;
  return {
    ...opened,
    ...opened.patch.instrument,
    names: zones.map(({ sampleId }) => samples[sampleId].name),
  };
}

describe('what was dropped', () => {
  test('a folder gives its audio, without junk and without a word on its extras', async () => {
    const paths = ['Kit/a.wav', 'Kit/more/b', 'Kit/._a.wav', '__MACOSX/Kit/c.wav', 'Kit/.DS_Store'];
    const files = [
      ...paths.map((path) => fileOf(path, HIT)),
      fileOf('Kit/readme.txt', 'Enjoy'),
      fileOf('Kit/demo.mid', SONG),
    ];
    expect(await patchOf(files)).toMatchObject({ name: 'Kit', names: ['a.wav', 'b'], warnings: [] });
  });

  test('a file that was picked and not used is named', async () => {
    const { names, warnings } = await patchOf([
      fileOf('a.wav', HIT),
      fileOf('b.wav', 'words'),
      fileOf('c.mid', SONG),
    ]);
    expect([names, warnings]).toEqual([
      ['a.wav'],
      [expect.stringMatching(/^b.wav: left out/), expect.stringMatching(/^c.mid: open/)],
    ]);
  });

  test('several .sfz give a choice, and included text is none of them', async () => {
    const texts = { 'sfz/b.sfz': sfz(61), 'sfz/a.sfz': sfz(60), 'sfz/part.txt': sfz(62) };
    const files = [
      ...Object.entries(texts).map(([path, text]) => fileOf(path, text)),
      fileOf('samples/hit.wav', HIT),
    ];
    expect(await openFiles(files, context)).toEqual({ kind: 'choice', paths: ['sfz/a.sfz', 'sfz/b.sfz'] });
    expect((await patchOf(files, { choice: 'sfz/b.sfz' })).zones[0].keys).toEqual([61, 61]);
  });

  test('content decides, not the name', async () => {
    expect(await openFiles([fileOf('song.wav', SONG)], context)).toMatchObject({ kind: 'song' });
    expect(
      await openFiles([fileOf('song.rmi', chunk('RIFF', 'RMID', chunk('data', SONG)))], context),
    ).toMatchObject({ kind: 'song' });
    expect((await patchOf([fileOf('hit.sfz', HIT)])).names).toEqual(['hit.sfz']);
    expect(
      (await patchOf([fileOf('tone.txt', Buffer.from('\ufeff<region> sample=*sine', 'utf16le'))])).zones,
    ).toHaveLength(1);
  });

  test.each([
    [[fileOf('notes.wav', 'words')], 'notes.wav: not an audio file'],
    [[fileOf('kit.rar', 'Rar!')], 'kit.rar: the RAR format is not supported'],
    [[fileOf('Docs/a.txt', 'a'), fileOf('Docs/b.txt', 'b')], 'Docs: nothing in it is'],
    [[fileOf('a.zip', zip({ 'b.zip': zip({ 'c.wav': HIT }) }))], 'a.zip: nothing in it is'],
    [[], 'empty'],
  ])('refuses %#', (files, message) => expect(openFiles(files, context)).rejects.toThrow(message));

  test('files that are too much together are refused after a look at their first bytes', async () => {
    const files = ['a', 'b', 'c'].map((name) => watchedFile(`Set/${name}.wav`, HIT, 4e11));
    await expect(openFiles(files, context)).rejects.toThrow('Set: too large: 1.2 TB, and the limit is 1 TB');
    expect(files[0].readBytes()).toBeLessThan(20_000);
  });

  test('progress only rises, and a cancel at any step ends the job', async () => {
    const files = [
      fileOf('kit.zip', zip({ 'a.wav': HIT, 'b.ogg': fixture('tone.ogg'), 'c.mp3': fixture('tone.mp3') })),
    ];
    const fractions: number[] = [];
    await openFiles(files, {
      ...context,
      step: async ({ fraction }: Progress) => void fractions.push(fraction),
    });
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBeGreaterThanOrEqual(0.9);
    for (const index of fractions.keys()) {
      const reason = new DOMException('Cancelled', 'AbortError');
      let steps = 0;
      const step = async () => void (steps++ === index && (await Promise.reject(reason)));
      await expect(openFiles(files, { ...context, step })).rejects.toBe(reason);
    }
  });

  test('more than two channels are played as two, and the patch gets its own copy of the file', async () => {
    const file = fileOf('quad.wav', wav(fmt({ channels: 4 }), chunk('data', le(2, 16384, 8192, 0, -16384))));
    const { files, instrument } = (await patchOf([file])).patch;
    const [sample] = Object.values(instrument.samples);
    expect(files[sample.fileId]).not.toBe(file.blob);
    expect(await bytesOfBlob(files[sample.fileId])).toEqual(await bytesOfBlob(file.blob));
    expect((await decodeSample(sample, files)).channels).toEqual([
      Float32Array.of(0.25),
      Float32Array.of(-0.125),
    ]);
  });
});

describe('a zip', () => {
  const library = {
    'sfz/a.sfz': strToU8(sfz(60)),
    'Samples/HIT.wav': HIT,
    '__MACOSX/sfz/._a.sfz': strToU8(sfz(1)),
  };
  /** A zip of one file, with a field of its directory entry changed. */
  function altered(offset: number, value: Buffer, content: Uint8Array = HIT) {
    const bytes = zip({ 'a.wav': content });
    value.copy(bytes, bytes.lastIndexOf('PK\x01\x02', undefined, 'latin1') + offset);
    return [fileOf('kit.zip', bytes)];
  }

  function overstated() {
    const bytes = zip(Object.fromEntries(Array.from({ length: 300 }, (_, i) => [`${i}.wav`, HIT])));
    for (let at = 0; (at = bytes.indexOf('PK\x01\x02', at + 1, 'latin1')) > 0;)
      le(4, 4e9).copy(bytes, at + 24);
    return [fileOf('kit.zip', bytes)];
  }

  test.each([0, 6] as const)('opens like its folder, at level %i', async (level) => {
    expect((await patchOf([fileOf('library.bin', zip(library, level))])).names).toEqual(['HIT.wav']);
  });

  test('reaches only its own files', async () => {
    const find = vi.fn(async () => fileOf('hit.wav', HIT));
    const files = [fileOf('a.zip', zip({ 'a.sfz': strToU8(sfz(60)) }))];
    await expect(openFiles(files, context, { siblings: { find } })).rejects.toThrow('hit.wav');
    expect(find).not.toHaveBeenCalled();
  });

  test.each([
    ['would unpack too large', overstated(), 'too large: 1.2 TB once unpacked'],
    ['unpacks smaller than it says', altered(24, le(4, 3e9)), 'a.wav in it is damaged'],
    ['unpacks larger than it says', altered(24, le(4, 100), new Uint8Array(1e6)), 'a.wav in it is damaged'],
    ['fails its checksum', altered(16, le(4, 1)), 'a.wav in it is damaged'],
    ['has a password', altered(8, le(2, 1)), 'password'],
    ['uses another method', altered(10, le(2, 14)), 'LZMA'],
    ['is cut off', [fileOf('kit.zip', zip(library).subarray(0, -30))], 'cut off'],
  ])('is refused if it %s', (_, files, reason) => expect(openFiles(files, context)).rejects.toThrow(reason));
});

test('inspect describes audio, instruments and songs', async () => {
  const inspect = (path: string, content: Uint8Array | string) =>
    inspectFiles([fileOf(path, content)], context);
  expect(await inspect('a.wav', floatWav([0.5, -0.5, 0.5, -0.5], smpl(50, 50, [0, 1, 2])))).toEqual({
    ...{ kind: 'audio', sampleRate: 44100, channels: 1, frames: 4, peak: 0.5, rms: 0.5, warnings: [] },
    ...{ root: 50.5, rootFrom: 'file', loop: { start: 1, end: 3, type: 'forward' } },
  });
  expect(await inspect('a.mid', SONG)).toEqual({ kind: 'midi', notes: 1, seconds: 0.5, warnings: [] });
  expect(await inspect('a.zip', zip({ 'C4.wav': HIT }))).toEqual({
    kind: 'instrument',
    zones: [
      { sample: 'C4.wav', keys: [0, 127], velocities: [1, 127], root: 60, start: 0, end: expect.any(Number) },
    ],
    warnings: [],
  });
});

test.each([[[]], [[fileOf('notes.zip', zip({ 'notes.txt': strToU8('none') }))]]])(
  'more audio files than zones are refused before any of them is read',
  async (others) => {
    const { blob, readBytes } = watchedFile('', HIT);
    const files = Array.from({ length: 20_001 }, (_, index) => ({ path: `Kit/${index}.wav`, blob }));
    await expect(openFiles([...files, ...others], context)).rejects.toThrow(
      /^Kit: too many .*20,001.*20,000/,
    );
    expect(readBytes()).toBe(0);
  },
);
