import { expect, test } from 'vitest';
import type { SongEvent } from '../instrument/song';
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
