import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { ByteReader, utf8 } from '../bytes';
import { findAgain } from '../find-again';
import { listZips } from './list';
import { openFiles } from '../open';
import { bytesOfBlob, context, fileOf, floatWav, noise, watchedFile } from '../testing/files';
import { copyOf, withoutArchive } from '../whole-file';
import { pack } from './pack';

/** Noise, silence and a pattern, so that a chunk of the stream may hold little or very much. */
const CONTENT = new Uint8Array(9e6);
new Float32Array(CONTENT.buffer).set(noise(800_000));
CONTENT.fill(7, 6e6).set(
  noise(1e6).map((value) => 4 + 8 * value),
  7e6,
);
const ZIPS = ([0, 1] as const).map((level) => zipSync({ 'a.bin': CONTENT }, { level }));

test.each([0, 1])('any range of an entry at level %i is read where it lies, in any order', async (level) => {
  const range = fc.tuple(
    fc.noBias(fc.nat(CONTENT.length)),
    fc.oneof(fc.nat(100), fc.noBias(fc.nat(400_000))),
  );
  const property = fc.asyncProperty(fc.array(range, { minLength: 8, maxLength: 8 }), async (ranges) => {
    const [entry] = await listZips([fileOf('a.zip', ZIPS[level])]);
    const read = await Promise.all(
      ranges.map(([start, length]) => new ByteReader(entry).read(start, length)),
    );
    for (const [index, [start, length]] of ranges.entries()) {
      const expected = CONTENT.subarray(start, start + length);
      expect(Buffer.compare(read[index], expected)).toBe(0);
      expect(Buffer.compare(await new ByteReader(entry).read(start, length), expected)).toBe(0);
    }
  });
  await fc.assert(property, { seed: 3, numRuns: 2 });
});

test('a deflated entry is not inflated from its start again for a place that has been passed', async () => {
  const zip = watchedFile('a.zip', ZIPS[1]);
  const [entry] = await listZips([zip]);
  await new ByteReader(entry).read(CONTENT.length - 10, 10);
  const once = zip.readBytes();
  expect(Buffer.compare(await new ByteReader(entry).read(3e6, 10), CONTENT.subarray(3e6, 3e6 + 10))).toBe(0);
  expect(zip.readBytes() - once).toBeLessThan(once / 3);
});

test('a large zip opens by its directory and its headers', async () => {
  const wav = floatWav(noise(1e6));
  const names = Array.from({ length: 10 }, (_, index) => `C${index}.wav`);
  const sfz = utf8(names.map((name) => `<region> sample=${name}`).join('\n'));
  const entries = Object.fromEntries([['set.sfz', sfz], ...names.map((name) => [name, wav])]);
  const zip = watchedFile('set.zip', zipSync(entries, { level: 0 }));
  const opened = await openFiles([zip], context);
  expect(opened).toMatchObject({ kind: 'patch', patch: { instrument: { zones: { length: 10 } } } });
  expect(zip.readBytes()).toBeLessThan(zip.blob.size / 50);
});

test('of loose samples in a zip, no more is read for their being longer', async () => {
  const readOf = async (frames: number) => {
    const entries = Object.fromEntries(
      ['C2', 'C3', 'C4'].map((name) => [`${name}.wav`, floatWav(noise(frames))]),
    );
    const zip = watchedFile('set.zip', zipSync(entries, { level: 0 }));
    await openFiles([zip], context);
    return zip.readBytes();
  };
  expect((await readOf(4e6)) / (await readOf(3e6))).toBeCloseTo(1, 1);
});

test('a zip that is written holds what came from a blob, from a zip or from anywhere', async () => {
  const entries = await listZips(ZIPS.map((bytes, level) => fileOf(`${level}.zip`, bytes)));
  const text = { ...fileOf('é.txt', 'words '.repeat(100)), compress: true };
  const saved = await pack([text, ...entries, watchedFile('other', CONTENT.subarray(0, 99))], '', context);
  const files = unzipSync(await bytesOfBlob(saved));
  expect(Object.keys(files)).toEqual(['é.txt', '0/a.bin', '1/a.bin', 'other']);
  expect(['0/a.bin', '1/a.bin'].map((path) => Buffer.compare(files[path], CONTENT))).toEqual([0, 0]);
  expect([files['é.txt'].length, files.other]).toEqual([600, CONTENT.subarray(0, 99)]);
  expect(saved.size).toBeLessThan(ZIPS[0].length + ZIPS[1].length + 1000);
});

test.each([0, 1])('an entry at level %i can be stored apart from its zip', async (level) => {
  const zip = zipSync(
    { before: CONTENT.subarray(0, 5000), own: CONTENT.subarray(0, 900) },
    { level: level as 0 },
  );
  const [, entry] = await listZips([fileOf('a.zip', zip)]);
  const apart = structuredClone(await withoutArchive(entry));
  expect(('archive' in apart ? apart.archive : apart).size).toBeLessThan(1000);
  const blob = 'archive' in apart ? { ...apart, id: 'as after a reload' } : apart;
  expect(
    Buffer.compare(await bytesOfBlob(await copyOf({ path: 'own', blob })), CONTENT.subarray(0, 900)),
  ).toBe(0);
});

test('files are found again in a renamed folder or in a zip of it, but not by name and size alone', async () => {
  const [soft, loud] = [Uint8Array.of(1, 2), Uint8Array.of(3, 4)];
  const wanted = {
    soft: { path: 'Piano/soft/C4.wav', size: 2, given: 'Piano/' },
    loud: { path: 'Piano/loud/C4.wav', size: 2, given: 'Piano/' },
  };
  const contents = async (...files: ReturnType<typeof fileOf>[]) => {
    const found = Object.entries(await findAgain(wanted, files));
    const read = found.map(async ([id, blob]) => [id, await new ByteReader({ path: id, blob }).read(0, 9)]);
    return Object.fromEntries(await Promise.all(read));
  };
  expect(await contents(fileOf('Copy/loud/c4.WAV', loud), fileOf('Copy/soft/C4.wav', soft))).toEqual({
    soft,
    loud,
  });
  expect(await contents(fileOf('p.zip', zipSync({ 'x/soft/C4.wav': soft, 'x/loud/C4.wav': loud })))).toEqual({
    soft,
    loud,
  });
  expect(await contents(fileOf('Other/C4.wav', soft), fileOf('Piano/loud/C4.wav', 'longer'))).toEqual({});
});
