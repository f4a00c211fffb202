import { expect, test } from 'vitest';
import { storeTake } from './take';
import { parseTake } from './stored-take';

// As the first release stored it. Never change this: every later release must read it.
const VERSION_1 = {
  version: 1,
  take: {
    id: 'a',
    recordedAtMs: 1_790_000_000_000,
    instrumentName: 'Glass',
    sampleRate: 48000,
    song: {
      name: 'Take 1',
      seconds: 2,
      events: [
        { seconds: 0, control: 'modeA', value: 'mip' },
        { seconds: 0.5, midi: [0x90, 60, 100] },
        { seconds: 1, control: 'cutoffHz', value: 440 },
      ],
    },
  },
};
const withEvents = (...events) => ({
  ...VERSION_1,
  take: { ...VERSION_1.take, song: { ...VERSION_1.take.song, events } },
});

test('a take of the first release opens, and is stored again without loss', () => {
  expect(parseTake(VERSION_1)).toEqual(VERSION_1.take);
  expect(parseTake(storeTake(parseTake(VERSION_1)))).toEqual(VERSION_1.take);
});

test('knobs and choices that this release lacks are skipped', () => {
  const note = { seconds: 1, midi: [0x90, 60, 1] };
  const strange = [
    ['chorus', 1],
    ['modeA', 'cubic'],
    ['mpe', 'yes'],
    ['toString', 1],
  ];
  const stored = withEvents(...strange.map(([control, value]) => ({ seconds: 0, control, value })), note);
  expect(parseTake(stored).song.events).toEqual([note]);
});

test('exclusive messages and ports are kept', () => {
  const event = { seconds: 0, midi: [0xf0, 0x7e, 0x7f, 9, 1, 0xf7], port: 2 };
  expect(parseTake({ ...withEvents(event), version: 2 }).song.events).toEqual([event]);
});

test.each([null, {}, { ...VERSION_1, version: 3 }, withEvents({ seconds: NaN, midi: [0x90, 60, 1] })])(
  'damage, or a later version, is refused (%#)',
  (stored) => expect(() => parseTake(stored)).toThrow(),
);
