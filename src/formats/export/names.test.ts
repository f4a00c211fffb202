import fc from 'fast-check';
import { expect, it } from 'vitest';
import type { Zone } from '../../instrument/zone';
import { quietContext } from '../library/testing/support';
import { fileSetOf } from '../paths';
import { parseSfz } from '../sfz/parse';
import { planExport } from '.';
import { safeFileName, UniqueNames } from './names';
import { patchOf } from './testing/instruments';

const PIECES = [
  '<region>',
  ' volume=6',
  '#include "x"',
  '#define $A',
  '$',
  '//',
  '/*',
  '*/',
  '../',
  '..\\',
  'C:',
  '*sine',
];
const MORE_PIECES = [
  '\n',
  '\r',
  '\0',
  '\u2028',
  '\u202e',
  '\ud800',
  ' ',
  '.',
  '/',
  '*',
  '#',
  'include',
  'CON',
  'é',
  'e\u0301',
  '鼓',
];
const name = fc
  .array(fc.constantFrom(...PIECES, ...MORE_PIECES), { maxLength: 30 })
  .map((pieces) => pieces.join(''));

async function exportNamed([own, first, second, knob, key]: string[]) {
  const keySwitch: Zone['keySwitch'] = { keys: [0, 0], last: [0, 0], down: null, up: null, previous: null };
  const patch = patchOf(
    [{ keys: [36, 36] }, { keys: [40, 80], sampleId: 'stereo', keySwitch }],
    {},
    {
      name: own,
      controllers: [{ controller: 20, value: 0, label: `a${knob}` }],
      keyLabels: [0, 36].map((number) => ({ key: number, label: `a${key}` })),
    },
  );
  patch.instrument.samples.mono.name = first;
  patch.instrument.samples.stereo.name = second;
  const plan = await planExport(patch, 'sfz');
  const file = { path: 'a.sfz', blob: new Blob([plan.text]) };
  return { ...plan, document: await parseSfz(file, fileSetOf([file]), quietContext) };
}

it('no name adds to the SFZ, takes from it, or leaves its folder', async () => {
  const tame = await exportNamed(['a', 'b', 'c', 'd', 'e']);
  const property = fc.asyncProperty(fc.array(name, { minLength: 5, maxLength: 5 }), async (names) => {
    const { name, text, samples, document } = await exportNamed(names);
    expect([...document.written.keys()]).toEqual([...tame.document.written.keys()]);
    expect(document.regions.map(({ opcodes }) => opcodes.text('sample'))).toEqual(
      samples.map(({ path }) => path),
    );
    expect(text).not.toMatch(/\$|#\s*(include|define)|\/\*|.\/\/|[^\P{C}\n]/u);
    for (const mark of [/</g, /=/g, /^\/\//gm])
      expect(text.match(mark)?.length).toBe(tame.text.match(mark)?.length);
    for (const part of [name, ...samples.map(({ path }) => path.replace(/^samples\//, ''))]) {
      expect(part).toMatch(/^[^\\/:*?"<>|. ]([^\\/:*?"<>|]*[^\\/:*?"<>|. ])?$/);
      expect(part).not.toMatch(/^con *(\.|$)/i);
      expect(new TextEncoder().encode(part).length).toBeLessThan(255);
    }
  });
  await fc.assert(property, { seed: 16, numRuns: 150 });
});

it.each([
  ['Piano C#4 (soft)', 'Piano C#4 (soft)'],
  ['Flu\u0308gel 太鼓', 'Flügel 太鼓'],
  ['../../etc/passwd', 'etc passwd'],
  ['aux.1', 'aux_.1'],
  ['COM1', 'COM1_'],
  ['???', 'Sample'],
])('the file for %j is %j', (given, safe) => expect(safeFileName(given, 'Sample')).toBe(safe));

it('names that a file system takes for one are told apart', () => {
  const names = new UniqueNames();
  const given = ['Kick', 'kick', 'Kick (2)', 'KICK', 'Straße', 'STRASSE'];
  expect(given.map((one) => names.take(one))).toEqual([
    'Kick',
    'kick (2)',
    'Kick (2) (2)',
    'KICK (3)',
    'Straße',
    'STRASSE (2)',
  ]);
});
