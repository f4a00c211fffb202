import { expect, test } from 'vitest';
import { Clock } from './clock';

test('the beat does not drift in an hour, however the frames are split', () => {
  const clock = new Clock(44100);
  clock.setTempo(97.3);
  for (let step = 0; clock.frame < 3600 * 44100; step++) clock.advance(1 + ((step * 37) % 128));
  expect(clock.beats).toBeCloseTo(((clock.frame / 44100) * 97.3) / 60, 10);
});

test('a change of tempo changes the pace and not the place', () => {
  const clock = new Clock(48000);
  clock.advance(36000);
  clock.setTempo(60);
  expect(clock.beats).toBeCloseTo(1.5, 12);
  clock.advance(48000);
  expect(clock.beats).toBeCloseTo(2.5, 12);
});
