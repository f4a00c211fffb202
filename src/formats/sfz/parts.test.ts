import { expect, test } from 'vitest';
import { openFiles } from '../open';
import { context, fileOf, floatWav, noise } from '../testing/files';

type Texts = Record<string, string | Uint8Array>;

const REGION = '<region> sample=hit.wav';
const filesOf = (texts: Texts) =>
  Object.entries({ ...texts, 'hit.wav': floatWav(noise(200)) }).map(([path, text]) =>
    fileOf(`Lib/${path}`, text),
  );

/** The paths that are offered, or the name of what opens at once. */
async function outcome(texts: Texts, choice?: string) {
  const opened = await openFiles(filesOf(texts), context, { choice });
  if (opened.kind === 'song') throw new Error('It is a song');
  return opened.kind === 'choice' ? opened.paths.map((path) => path.slice(4)) : opened.patch.instrument.name;
}

test.each<[string, Texts]>([
  ['directly', { 'Main.sfz': '#include "map.sfz"', 'map.sfz': REGION }],
  [
    'through other text',
    { 'Main.sfz': '#include "a.txt"', 'a.txt': '#include "map.sfz"', 'map.sfz': REGION },
  ],
  [
    'from its own folder',
    { 'Main.sfz': '#include "i/a.sfz"', 'i/a.sfz': '#include "b.sfz"', 'i/b.sfz': REGION },
  ],
  ['in another spelling', { 'Main.sfz': '<group> #include ".\\INC\\Map.SFZ"', 'inc/map.sfz': REGION }],
  ['in UTF-16', { 'Main.sfz': Buffer.from('\ufeff#include "flûte.sfz"', 'utf16le'), 'flûte.sfz': REGION }],
  ['in Windows-1252', { 'Main.sfz': Buffer.from('#include "flûte.sfz"', 'latin1'), 'flûte.sfz': REGION }],
  [
    'by a define',
    {
      'Main.sfz': '#define $MIC a\n#include "load.sfz"\n#define $MIC b\n#include "load.sfz"',
      'load.sfz': '#include "$MIC/map.sfz"',
      'a/map.sfz': REGION,
      'b/map.sfz': REGION,
    },
  ],
  ['for its settings', { 'Main.sfz': `#include "cc.sfz"\n${REGION}`, 'cc.sfz': '<control> set_cc1=5' }],
  [
    'with a value that it needs',
    { 'Main.sfz': '#define $K 60\n#include "a.sfz"', 'a.sfz': `<global> ${REGION} key=$K` },
  ],
  [
    'with samples that it cannot find alone',
    { 'Main.sfz': '#include "i/a.sfz"', 'i/a.sfz': `<global> ${REGION}` },
  ],
])('a file that is included %s is not offered, so the program opens at once', async (_, texts) => {
  expect(await outcome(texts)).toBe('Main');
});

test.each<[string, Texts]>([
  ['in a comment', { 'A.sfz': `// #include "B.sfz"\n/*\n#include "B.sfz"\n*/ ${REGION}`, 'B.sfz': REGION }],
  [
    'by a variant',
    { 'A.sfz': '#include "B.sfz"\n<control> set_cc1=9', 'B.sfz': `<global> volume=-3\n${REGION}` },
  ],
  ['by a variant with its name', { 'A soft.sfz': '<global> cutoff=900 #include "A.sfz"', 'A.sfz': REGION }],
  ['in a circle', { 'A.sfz': '#include "B.sfz"', 'B.sfz': '#include "A.sfz"' }],
])('a program that is included %s stays on offer', async (_, texts) => {
  expect(await outcome(texts)).toEqual(Object.keys(texts));
});

test('a part can still be named, and does not make the name of a program ambiguous', async () => {
  const texts = {
    'p/A.sfz': '#include "../m/A.sfz" #include "../map.sfz"',
    'B.sfz': REGION,
    'map.sfz': REGION,
  };
  const library = { ...texts, 'm/A.sfz': '<region> sample=../hit.wav' };
  expect(await outcome(library)).toEqual(['B.sfz', 'p/A.sfz']);
  expect([await outcome(library, 'map.sfz'), await outcome(library, 'A.sfz')]).toEqual(['map', 'A']);
});

test('a map that a thousand programs share is not read once for each', async () => {
  const map = new Blob([`${REGION}\n`.repeat(5000)]);
  let readBytes = 0;
  const blob = {
    size: map.size,
    slice: (start: number, end: number) => ((readBytes += end - start), map.slice(start, end)),
  };
  const programs = Array.from({ length: 1000 }, (_, index) => fileOf(`${index}.sfz`, '#include "map.sfz"'));
  const opened = await openFiles([...programs, { path: 'map.sfz', blob }], context);
  expect(opened).toEqual({ kind: 'choice', paths: programs.map(({ path }) => path) });
  expect(readBytes).toBeLessThan(4 * map.size);
});
