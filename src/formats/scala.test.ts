import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FileError } from '../instrument/file-error';
import { keyPitchesOf } from '../instrument/tuning';
import { levelDb, patchOf, peakOf, rig, semitonesOf, tone } from '../../worklet/engine/testing/rig';
import { openFiles } from './open';
import { readTuning } from './scala';
import { context, fileOf, floatWav } from './testing/files';

const JUST = '! just.scl\n!\nA just pentatonic\n 5\n!\n 9/8\n 5/4 ! third\n 701.955\n 5/3\n 2\n';
const WHITE_KEYS = '! white.kbm\n12\n21\n108\n60\n67\n400.0\n5\n! map\n0\nx\n1\nx\n2\nx\nx\n3\nx\n4\n';
const semitones = (ratio: number) => 12 * Math.log2(ratio);
const read = (files: Record<string, string | Uint8Array>) =>
  readTuning(Object.entries(files).map(([name, text]) => fileOf(name, text)));
const pitchesOf = async (files: Record<string, string | Uint8Array>) => keyPitchesOf(await read(files));

test('degree 0 lies on key 60, and the scale repeats both ways', async () => {
  const pitches = await pitchesOf({ 'just.scl': JUST });
  const ratios = { 54: 5 / 12, 59: 5 / 6, 60: 1, 62: 5 / 4, 63: 3 / 2, 71: 4.5 };
  for (const [key, ratio] of Object.entries(ratios))
    expect(pitches[key]).toBeCloseTo(60 + semitones(ratio), 5);
});

test('a map places the degrees, silences keys, and leaves those outside it alone', async () => {
  const pitches = await pitchesOf({ 'just.scl': JUST, 'white.kbm': WHITE_KEYS });
  const hertz = { 67: 400, 60: 800 / 3, 64: 1000 / 3, 57: 2000 / 9, 74: 600 };
  for (const [key, each] of Object.entries(hertz))
    expect(pitches[key]).toBeCloseTo(69 + semitones(each / 440), 5);
  expect([pitches[61], pitches[71], pitches[20], pitches[109]]).toEqual([NaN, NaN, 20, 109]);
});

test('a map of no size takes each next degree, of twelve equal ones if there is no scale', async () => {
  expect((await pitchesOf({ 'a.kbm': '0\n0\n127\n60\n69\n432\n0' }))[57]).toBeCloseTo(
    57 + semitones(432 / 440),
    9,
  );
});

test.each([
  ['Windows line ends and a mark', `\ufeff${JUST.replaceAll('\n', '\r\n')}\x1a`],
  ['old Mac line ends', JUST.replaceAll('\n', '\r')],
  ['UTF-16', Buffer.from(`\ufeff${JUST}`, 'utf16le')],
  ['Windows-1252', Buffer.from(JUST.replace('A just', 'Très'), 'latin1')],
  ['a blank description', JUST.replace('A just pentatonic', '')],
  ['no description', JUST.replace('A just pentatonic\n', '')],
  ['a number as its description', JUST.replace('A just pentatonic', '22')],
  [
    'blank lines, spaces in a ratio and a decimal comma',
    JUST.replace('9/8', '\n\t9 / 8').replace('701.955', '701,955 cents'),
  ],
])('reads a scale with %s', async (_, text) => {
  expect(await pitchesOf({ 'a.scl': text })).toEqual(await pitchesOf({ 'a.scl': JUST }));
});

test.each([
  ['a.scl', '', 'a.scl: the file is empty'],
  [
    'a.scl',
    JUST.replace('5/3', 'sixth'),
    'a.scl: line 9 should have step 4 of 5, in cents or as a ratio, not "sixth"',
  ],
  ['a.scl', JUST.replace('5/3', '-5/3'), 'line 9'],
  ['a.scl', JUST.replace('5/3', '5/0'), 'line 9'],
  ['a.scl', JUST.replace(' 5\n', '6\n'), 'it ends before step 6 of 6'],
  ['a.scl', 'Huge\n999999999', 'too many steps'],
  ['a.kbm', WHITE_KEYS.replace('67', '61'), 'its reference key, 61, has no degree'],
  ['a.kbm', WHITE_KEYS.replace('400.0', '0'), 'the reference frequency'],
])('refuses %s (%#)', (name, text, message) => expect(read({ [name]: text })).rejects.toThrow(message));

test('whatever is changed in a file, it is refused by name or gives pitches', () =>
  fc.assert(
    fc.asyncProperty(
      fc.boolean(),
      fc.nat(80),
      fc.nat(9),
      fc.stringMatching(/^[-\d./x!\n e]{0,12}$/),
      async (isMap, at, cut, put) => {
        const change = (text: string) => text.slice(0, at) + put + text.slice(at + cut);
        const files = isMap ? { 'a.scl': JUST, 'a.kbm': change(WHITE_KEYS) } : { 'a.scl': change(JUST) };
        const pitches = await pitchesOf(files).catch((error) => expect(error).toBeInstanceOf(FileError));
        if (Array.isArray(pitches)) expect(pitches.some(Number.isFinite)).toBe(true);
      },
    ),
    { seed: 2, numRuns: 500 },
  ));

test('a tuning opens alone, with an instrument, or by choice with the map of its name', async () => {
  const [scale, map, other] = [fileOf('a.scl', JUST), fileOf('A.KBM', WHITE_KEYS), fileOf('b.scl', JUST)];
  const tuning = await readTuning([scale, map]);
  expect(await openFiles([map, scale], context)).toEqual({ kind: 'tuning', tuning });
  expect(await openFiles([scale, map, other], context)).toEqual({
    kind: 'choice',
    paths: ['a.scl', 'b.scl'],
  });
  expect(await openFiles([scale, map, other], context, { choice: 'a.scl' })).toEqual({
    kind: 'tuning',
    tuning,
  });
  const opened = await openFiles([scale, map, fileOf('C4.wav', floatWav(tone().audio))], context);
  expect(opened).toMatchObject({ warnings: [], patch: { instrument: { tuning } } });
});

test('the engine plays by it and by A4, from the zone that is nearest in pitch', async () => {
  const zones = [
    { ...tone(), keys: [0, 65] },
    { ...tone(), keys: [66, 127], gainDb: -20 },
  ];
  const { sampler, on, off, settled } = await rig(zones, { a4Hz: 415, releaseSeconds: 0.005 });
  const { instrument, files } = patchOf(zones);
  const tuned = async (tuning) =>
    sampler.setPatch({ files, instrument: { ...instrument, tuning: await read(tuning) } });
  await tuned({ 'a.scl': JUST });
  on(63);
  const block = settled();
  expect(semitonesOf(block)).toBeCloseTo(semitones((1.5 * 415) / 440), 3);
  expect(levelDb(block, (1500 * 415) / 440)).toBeCloseTo(-20, 1);
  off(63);
  await tuned({ 'a.scl': JUST, 'a.kbm': WHITE_KEYS });
  on(61);
  expect(peakOf(settled())).toBe(0);
});
