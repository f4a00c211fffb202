import { expect } from 'vitest';
import { decibels } from '../../../dsp/decibels';
import { levelAt } from '../../../dsp/spectrum';
import type { Patch } from '../../../instrument/instrument';
import { createJobContext } from '../../../worker/job-context';
import { createOfflineSampler } from '../../../worker/offline';
import { RATE } from './support';

export type Event = [seconds: number, ...midi: number[]];

export const on = (seconds: number, key = 60, velocity = 127, channel = 0): Event => [
  seconds,
  0x90 + channel,
  key,
  velocity,
];
export const off = (seconds: number, key = 60): Event => [seconds, 0x80, key, 0];
export const cc = (seconds: number, controller: number, value: number): Event => [
  seconds,
  0xb0,
  controller,
  value,
];

/** The amplitude of the tones that the tests record. */
const TONE_AMPLITUDE = 0.25;
const WINDOW_SECONDS = 0.02;

export function expectNear(actual: number, expected: number, tolerance: number) {
  expect(Math.abs(actual - expected), `${actual} should be ${expected}`).toBeLessThanOrEqual(tolerance);
}

/** Plays the events through the engine, and gives instruments to measure what came out. */
export async function perform(
  patch: Patch,
  events: Event[],
  seconds = Math.max(...events.map(([time]) => time)) + 0.6,
) {
  const sampler = await createOfflineSampler({ patch, sampleRate: RATE }, createJobContext({}));
  const sorted = events.toSorted((a, b) => a[0] - b[0]);
  await sampler.setSong({
    name: 'test',
    seconds,
    events: sorted.map(([time, ...midi]) => ({ seconds: time, midi })),
  });
  const sides = [0, 1].map(() => new Float32Array(Math.round(seconds * RATE)));
  sampler.render(sides[0], sides[1]);
  const around = (time: number, side = 0) =>
    sides[side].subarray(
      Math.round((time - WINDOW_SECONDS / 2) * RATE),
      Math.round((time + WINDOW_SECONDS / 2) * RATE),
    );

  /** Of one tone, against its recording. */
  const levelDb = (time: number, hertz = 1000, side = 0) =>
    decibels(levelAt(around(time, side), (2 * hertz) / RATE) / TONE_AMPLITUDE);

  /** Which of the tones at 1, 2, 3 and 4 kHz sound, by that number. */
  const tones = (time: number) => [1, 2, 3, 4].filter((kilohertz) => levelDb(time, 1000 * kilohertz) > -70);

  /** Of a lone tone, above 1 kHz. */
  const cents = (time: number) => {
    const block = around(time);
    const rises = [...block.keys()]
      .filter((i) => block[i] < 0 && block[i + 1] >= 0)
      .map((i) => i + block[i] / (block[i] - block[i + 1]));
    return 1200 * Math.log2((RATE * (rises.length - 1)) / (rises.at(-1)! - rises[0]) / 1000);
  };
  return { levelDb, tones, cents, sides };
}

/** The gain of a two-pole filter at `ratio` times its cutoff. */
export function twoPoleDb(type: 'lowpass' | 'highpass' | 'bandpass', ratio: number, q = Math.SQRT1_2) {
  const above = { lowpass: 1, highpass: ratio ** 2, bandpass: ratio / q }[type];
  return decibels(above / Math.hypot(1 - ratio ** 2, ratio / q));
}
