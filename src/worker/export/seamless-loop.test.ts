import { expect, test } from 'vitest';
import {
  madeUpContext,
  patchOf,
  peakOf,
  RATE,
  tone,
  type ZoneSpec,
} from '../../../worklet/engine/testing/rig';
import { decibels } from '../../dsp/decibels';
import type { Controls } from '../../instrument/parameters';
import { seamlessLoop } from './seamless-loop';

/** One beat, which is no whole number of frames at any rate. */
const TEMPO = 131;
const SECONDS = 60 / TEMPO;
const HERTZ = 200;

async function exported(
  zones: ZoneSpec[],
  notes: number[][],
  controls: Partial<Controls>,
  sampleRate = RATE,
) {
  const events = notes
    .flatMap(([key, from, to]) => [
      { seconds: from * SECONDS, midi: [0x90, key, 127] },
      { seconds: to * SECONDS, midi: [0x80, key, 0] },
    ])
    .sort((a, b) => a.seconds - b.seconds);
  const song = { name: 'Loop', events, seconds: SECONDS, metre: { tempoBpm: TEMPO, beatsPerBar: 1 } };
  const rendition = { patch: patchOf(zones), song, sampleRate: RATE, controls, looksAhead: true };
  const { blocks } = await seamlessLoop(rendition, { sampleRate, q30: false, gainDb: 0 }, madeUpContext());
  const left: number[] = [];
  for await (const [block] of blocks) for (const value of block) left.push(value);
  return left;
}

/** The third difference of a low tone is tiny, and that of a step is the step. Against the peak. */
function seamDb(left: number[]) {
  const x = [...left.slice(-8), ...left.slice(0, 8)];
  return decibels(
    peakOf(x.slice(3).map((value, i) => value - 3 * x[i + 2] + 3 * x[i + 1] - x[i])) / peakOf(left),
  );
}

const rms = (part: number[]) => Math.sqrt(part.reduce((sum, value) => sum + value * value, 0) / part.length);

test.each([48000, 44100, 96001])(
  'at %i Hz it has the exact length, and no seam in a chorus, a room and a vibrato',
  async (rate) => {
    const controls = {
      attackSeconds: 0.02,
      chorusAmount: 0.7,
      reverbAmount: 0.5,
      reverbSeconds: 0.6,
      vibratoDepthCents: 40,
    };
    const left = await exported([tone(HERTZ)], [[60, 0.5, 1.3]], controls, rate);
    expect(left).toHaveLength(Math.round(SECONDS * rate));
    expect(seamDb(left)).toBeLessThan(-85);
    // The same measure finds a cut anywhere else.
    expect(seamDb(left.slice(0, -100))).toBeGreaterThan(-30);
  },
);

test('a note on the downbeat starts on the first frame, whatever the limiter looks ahead', async () => {
  const left = await exported([tone(HERTZ)], [[60, 0, 0.2]], { releaseSeconds: 0.01 });
  expect(left.findIndex((value) => Math.abs(value) > 1e-4)).toBeLessThan(20);
  expect(peakOf(left.slice(-2000))).toBeLessThan(1e-6);
});

test('an echo that comes many times round later is in it, in its place', async () => {
  const echo = { delayAmount: 0.5, delayFeedback: 0, delaySeconds: 7.5 * SECONDS, releaseSeconds: 0.005 };
  const left = await exported([tone(HERTZ)], [[60, 0.1, 0.2]], echo);
  const levelAt = (beat: number) => rms(left.slice(beat * left.length, (beat + 0.06) * left.length));
  expect(levelAt(0.62) / levelAt(0.12)).toBeGreaterThan(0.2);
  expect(levelAt(0.4) / levelAt(0.12)).toBeLessThan(0.001);
});

test('round robins under the limiter meet without a seam, and stay within full scale', async () => {
  const turns = [HERTZ, 150, 110].map((hertz, index) => ({
    ...tone(hertz, 0.9),
    sequence: { length: 3, position: index + 1 },
  }));
  const left = await exported(turns, [[60, 0.5, 1.4]], { attackSeconds: 0.02, volumeDb: 12 });
  expect(seamDb(left)).toBeLessThan(-85);
  expect(peakOf(left)).toBeLessThanOrEqual(1);
});
