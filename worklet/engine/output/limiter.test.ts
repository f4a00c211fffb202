import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decibels } from '../../../src/dsp/decibels';
import { noise } from '../../../src/dsp/testing/signals';
import { renderSong } from '../../../src/worker/offline';
import { Heap } from '../../kernels/kernels';
import { kernelKit } from '../../kernels/kit';
import { joined, levelDb, madeUpContext, patchOf, peakOf, RATE, spurDb, tone } from '../testing/rig';
import { AT_ONCE, Limiter, LOOKING_AHEAD } from './limiter';

const { module } = await kernelKit();
const DELAY = 0.002 * RATE;

function limited(input: Float32Array, timing = LOOKING_AHEAD, spans = [128]) {
  const heap = new Heap(module);
  const limiter = new Limiter(heap, 1, timing, RATE);
  const at = heap.reserve(256);
  const output = new Float32Array(input.length);
  for (let from = 0, turn = 0; from < input.length;) {
    const frames = Math.min(spans[turn++ % spans.length], input.length - from);
    for (let i = 0; i < 2 * frames; i++) heap.floats[at + i] = i % 2 ? 0 : input[from + i / 2];
    limiter.process(at, frames);
    for (let i = 0; i < frames; i++) output[from++] = heap.floats[at + 2 * i];
  }
  return { output, limiter };
}

const signal = (seconds: number, value: (time: number) => number) =>
  Float32Array.from({ length: seconds * RATE }, (_, i) => value(i / RATE));
const wave = (hertz: number, time: number) => Math.sin(2 * Math.PI * hertz * time);

test('under full scale it only delays, by 2 ms, also once it has recovered', () => {
  const quiet = noise(RATE, 0.9);
  const { output, limiter } = limited(quiet);
  expect(output.subarray(DELAY)).toEqual(quiet.subarray(0, -DELAY));
  expect(limiter.deepestReduction > 0).toBe(false);
  const after = limited(joined(noise(1000, 4), quiet, quiet));
  expect(after.output.subarray(-RATE + DELAY)).toEqual(quiet.subarray(0, -DELAY));
  expect(after.limiter.deepestReduction).toBeCloseTo(0.75, 2);
});

test('a held chord 6 dB over full scale comes out with no distortion above −120 dB', () => {
  const keys = [130.81, 196, 261.63, 329.63];
  const chord = signal(4, (time) => keys.reduce((sum, hertz) => sum + 0.5 * wave(hertz, time), 0));
  const distortionDb = (timing) => {
    const block = limited(chord, timing).output.subarray(-32768);
    return spurDb(block, ...keys) - levelDb(block, keys[0]);
  };
  expect(distortionDb(AT_ONCE)).toBeGreaterThan(-60);
  expect(distortionDb(LOOKING_AHEAD)).toBeLessThan(-120);
});

test('a bass note that swells through full scale keeps its shape', () => {
  const note = signal(0.2, (time) => Math.min(4, 80 * time) * wave(55, time));
  // A corner in the wave shows in its second difference.
  const cornerDb = (timing) => {
    const { output } = limited(note, timing);
    return decibels(peakOf(output.subarray(2).map((value, i) => value - 2 * output[i + 1] + output[i])));
  };
  expect(cornerDb(AT_ONCE)).toBeGreaterThan(-45);
  expect(cornerDb(LOOKING_AHEAD)).toBeLessThan(-65);
});

test('whatever comes in, the gain alone keeps it under full scale, smoothly, however the spans fall', () => {
  const bursts = fc.array(fc.tuple(fc.integer({ min: 1, max: 9000 }), fc.integer({ min: 1, max: 400 })), {
    minLength: 2,
    maxLength: 8,
  });
  const spans = fc.array(fc.integer({ min: 1, max: 128 }), { minLength: 1, maxLength: 5 });
  const property = fc.property(bursts, spans, (bursts, spans) => {
    const input = joined(...bursts.map(([frames, percent]) => new Float32Array(frames).fill(percent / 100)));
    const { output } = limited(input, LOOKING_AHEAD, spans);
    expect(peakOf(output)).toBeLessThanOrEqual(1);
    const gains = output.subarray(DELAY).map((value, i) => value / input[i]);
    // The steepest slope of a triangular window, and a clipped frame would be a step.
    expect(peakOf(gains.subarray(1).map((gain, i) => gain - gains[i]))).toBeLessThan(2 / DELAY);
    const inWholeSpans = limited(input).output;
    expect(peakOf(output.map((value, i) => value - inWholeSpans[i]))).toBeLessThan(1e-6);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('a value that is no number becomes silence', () => {
  const input = new Float32Array(1000).fill(0.5).fill(NaN, 300, 301).fill(Infinity, 600, 601);
  expect(limited(input).output.subarray(DELAY)).toEqual(
    input.subarray(0, -DELAY).map((value) => (value === 0.5 ? value : 0)),
  );
});

test.each([44100, 192000])(
  'a render at %d Hz that looks ahead has the same frames, on time',
  async (sampleRate) => {
    const events = [
      { seconds: 0, midi: [0x90, 64, 100] },
      { seconds: 0.4, midi: [0x80, 64, 0] },
    ];
    const [plain, lookingAhead] = await Promise.all(
      [false, true].map(async (looksAhead) => {
        const options = {
          patch: patchOf([tone()]),
          song: { name: '', seconds: 0.4, events },
          sampleRate,
          looksAhead,
        };
        const blocks = [];
        for await (const [left] of renderSong(options, madeUpContext())) blocks.push(left);
        return Buffer.from(joined(...blocks).buffer);
      }),
    );
    expect(plain.length).toBeGreaterThan(4 * 0.5 * sampleRate);
    expect(lookingAhead.equals(plain)).toBe(true);
  },
);
