import fc from 'fast-check';
import { expect, test } from 'vitest';
import { noteName } from '../../instrument/note-name';
import { readMarksOfSet, readNameMarks } from './name-marks';

const SEEDED = { seed: 60, numRuns: 500 };

test('marks are found in any order, with any separator', () => {
  const names = fc.record({
    note: fc.integer({ min: 12, max: 127 }),
    layerWord: fc.constantFrom('v', 'vel', 'Velocity', 'VL', 'dyn', 'Layer', 'LEVEL', 'lvl', 'level '),
    velocity: fc.integer({ min: 1, max: 127 }),
    turnWord: fc.constantFrom('rr', 'RR', 'seq', 'Take', 'alt', 'round robin '),
    roundRobin: fc.integer({ min: 1, max: 99 }),
    bare: fc.integer({ min: 0, max: 9999 }),
    separator: fc.constantFrom(' ', '_', '-', ' - '),
    order: fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 5 }),
  });
  fc.assert(
    fc.property(names, ({ note, layerWord, velocity, turnWord, roundRobin, bare, separator, order }) => {
      const parts = ['Grand', noteName(note), layerWord + velocity, turnWord + roundRobin, `${bare}`];
      const marks = readNameMarks(`Set/${order.map((index) => parts[index]).join(separator)}.wav`);
      expect(marks).toMatchObject({
        note,
        velocity,
        roundRobin,
        numbers: [{ value: bare }],
        words: ['grand'],
      });
    }),
    SEEDED,
  );
});

test('any names give marks, and a note is always a key', () => {
  const path = fc.string({ unit: fc.constantFrom(...'ABCabcfpvr#♭é0129-_ ./'), maxLength: 24 });
  fc.assert(
    fc.property(fc.array(path, { minLength: 1 }), (paths) => {
      const notes = readMarksOfSet(paths).map(({ note }) => note ?? 0);
      expect(notes.filter((note) => Number.isInteger(note) && note >= 0 && note < 128)).toHaveLength(
        paths.length,
      );
    }),
    SEEDED,
  );
});

test.each([
  [
    [
      'Piano C4 pianissimo',
      'Piano C4 piano',
      'Piano C4 Mezzo-Forte',
      'Piano C4 forte',
      'Piano C4 fortissimo',
    ],
  ],
  [['C4 softest', 'C4 soft', 'C4 medium', 'C4 hard', 'C4 hardest']],
  [['C4_lo', 'C4_mid', 'C4_hi']],
  [['GrandLevel1C4', 'GrandLevel2C4']],
  [['Harp v2 C4 pp', 'Harp v2 C4 ff']],
  [['Set/Soft/C4', 'Set/Loud/C4']],
  [['Set/Layer 1/C4', 'Set/Layer 2/C4']],
])('%j go from soft to loud', (names) => {
  const marks = readMarksOfSet(names.map((name) => `${name}.wav`));
  expect(marks.map(({ note }) => note)).toEqual(names.map(() => 60));
  marks
    .slice(1)
    .forEach(({ velocity }, index) => expect(velocity).toBeGreaterThan(marks[index].velocity ?? Infinity));
});

test('a register is no layer, and a code is no note', () => {
  expect(readMarksOfSet(['low C2.wav', 'high C5.wav']).map(({ velocity }) => velocity)).toEqual([null, null]);
  expect(readNameMarks('BT0A0A7.wav').note).toBeNull();
});
