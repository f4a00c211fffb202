import { expect, test } from 'vitest';
import type { SongEvent } from '../instrument/song';
import { GS_RESET, gsPart, masterVolume } from '../instrument/testing/exclusives';
import { lastingEvents } from './chase';

const events = (...messages: number[][]): SongEvent[] => messages.map((midi) => ({ seconds: 0, midi }));

test('only the last value of each controller, wheel and knob lasts, and no note', () => {
  const knob = (value: number): SongEvent => ({ seconds: 0, control: 'volumeDb', value });
  const played = events([0xb0, 7, 1], [0x90, 60, 9], [0xe0, 0, 1], [0xb1, 7, 2], [0xb0, 7, 3], [0xe0, 0, 4]);
  expect(lastingEvents([knob(-3), ...played, knob(-6)])).toEqual([
    ...events([0xb1, 7, 2], [0xb0, 7, 3], [0xe0, 0, 4]),
    knob(-6),
  ]);
});

test('ports are kept apart, and an exclusive message lasts until another sets the same thing', () => {
  const played = [
    ...events(GS_RESET, gsPart(0, 0x16, 1), gsPart(1, 0x16, 2), masterVolume(9), [0xb0, 7, 1]),
    { seconds: 0, midi: [0xb0, 7, 2], port: 1 },
  ];
  const later = events(gsPart(0, 0x16, 3), masterVolume(9999));
  expect(lastingEvents([...played, ...later])).toEqual([
    played[0],
    played[2],
    played[4],
    played[5],
    ...later,
  ]);
});

test('messages that depend on their order all last', () => {
  const select = (parameter: number) => [0xb0, 100, parameter];
  const played = events(
    select(0),
    [0xb0, 6, 12],
    select(1),
    [0xb0, 6, 70],
    [0xb0, 0, 8],
    [0xc0, 5],
    [0xb0, 0, 0],
  );
  expect(lastingEvents(played)).toEqual(played);
});
