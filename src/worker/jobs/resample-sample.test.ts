import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decibels } from '../../dsp/decibels';
import { levelAt, worstSpur } from '../../dsp/spectrum';
import { noise, sine } from '../../dsp/testing/signals';
import { describeSample, shapeOf } from '../../formats/sample-audio';
import { decodeSample } from '../../formats/testing/decode';
import { emptyInstrument } from '../../instrument/instrument';
import { neutralZone } from '../../instrument/zone';
import { createJobContext } from '../job-context';
import { createOfflineSampler } from '../offline';
import { readerOver } from '../testing/reader';
import { run } from './resample-sample';

function resample(channels, from, sampleRate, edits = [{}], { step = async () => {}, ...options } = {}) {
  const audio = { sampleRate: from, channels };
  const sample = describeSample('tone.wav', 'file', shapeOf(audio));
  const zones = edits.map((edit, i) => ({ ...neutralZone(`zone ${i}`, 'old', sample), ...edit }));
  return run(
    { sample, files: {}, zones, sampleRate, ...options },
    { step, readerOf: () => readerOver(channels) },
  );
}

const looping = (start, end, type = 'forward') => ({ loopMode: 'continuous', loop: { start, end, type } });

async function audioOf({ samples, files }, zone) {
  return (await decodeSample(samples[zone.sampleId], files)).channels;
}

/** What a zone's loop plays at the root key, frame for frame, and a tone's place in that. */
async function playLoop(result, zone, hertz) {
  const { start, end, type } = zone.loop;
  const pass = [...(await audioOf(result, zone))[0].subarray(start, end)];
  const period = type === 'pingpong' ? [...pass, ...pass.slice(1, -1).reverse()] : pass;
  const block = Float32Array.from({ length: 8192 }, (_, i) => period[i % period.length]);
  const framesPerSecond = result.samples[zone.sampleId].sampleRate * 2 ** (zone.tuneCents / 1200);
  return { block, frequency: (2 * hertz) / framesPerSecond };
}

async function expectPureTone(result, zone, hertz, mostSpurDb = -130) {
  const { block, frequency } = await playLoop(result, zone, hertz);
  expect(Math.abs(decibels(levelAt(block, frequency) / 0.5))).toBeLessThan(0.001);
  expect(decibels(worstSpur(block, [frequency]) / 0.5)).toBeLessThan(mostSpurDb);
}

test.each([
  { from: 44100, to: 48000, start: 333, length: 1001, tail: 200 },
  { from: 44100, to: 48000, start: 0, length: 100, tail: 0 },
  { from: 96000, to: 22050, start: 57, length: 301, tail: 0 },
  { from: 8000, to: 96001, start: 5, length: 37, tail: 3 },
])('a loop of $length frames stays seamless and in tune from $from to $to Hz', async (shape) => {
  const { from, to, start, length, tail } = shape;
  const data = noise(start + length + tail);
  data.set(sine(14 / length, length), start);
  for (const q30 of [false, true]) {
    const result = await resample([data], from, to, [looping(start, start + length)], { q30 });
    await expectPureTone(result, result.zones[0], (7 * from) / length);
  }
});

test('a ping-pong loop at the end of its file stays in tune, and turns without a click', async () => {
  const data = Float32Array.from({ length: 201 }, (_, i) => 0.5 * Math.cos((3 * Math.PI * i) / 200));
  const result = await resample([data], 44100, 48000, [looping(0, 201, 'pingpong')]);
  await expectPureTone(result, result.zones[0], (3 * 44100) / 400);
});

test.each([
  ['forward', looping(100, 400)],
  ['backward', looping(100, 400, 'backward')],
  ['ping-pong', looping(100, 401, 'pingpong')],
  ['reversed', { ...looping(100, 400), reverse: true }],
  ['crossfaded', { ...looping(100, 400), loopCrossfade: 50 }],
  ['trimmed', { ...looping(100, 555), end: 400 }],
])('the engine plays a %s loop as the same pure tone afterwards', async (_name, edit) => {
  const data = Float32Array.from({ length: 700 }, (_, i) => 0.5 * Math.cos((Math.PI * i) / 50));
  const { files, samples, zones } = await resample([data], 44100, 48000, [edit]);
  const patch = { files, instrument: { ...emptyInstrument('tone'), samples, zones } };
  const sampler = await createOfflineSampler({ patch, sampleRate: 48000 }, createJobContext({}));
  const [left, right] = [new Float32Array(12288), new Float32Array(12288)];
  sampler.midi([0x90, 60, 127]);
  sampler.render(left, right);
  const [block, frequency] = [left.subarray(4096), 441 / 24000];
  expect(Math.abs(decibels(levelAt(block, frequency) / 0.5))).toBeLessThan(0.002);
  expect(decibels(worstSpur(block, [frequency]) / 0.5)).toBeLessThan(-118);
});

test('zones that loop alike share a sample, and each other loop gets its own', async () => {
  const edits = [looping(0, 300), { ...looping(0, 300), root: 48 }, looping(130, 830), {}];
  const result = await resample([sine(2 / 100, 1000)], 44100, 48000, edits);
  const ids = result.zones.map((zone) => zone.sampleId);
  expect(ids.map((id) => ids.indexOf(id))).toEqual([0, 0, 2, 3]);
  expect(result.zones.map((zone) => zone.root)).toEqual([60, 48, 60, 60]);
  for (const zone of result.zones.slice(0, 3)) await expectPureTone(result, zone, 441);
});

test('without a loop the ratio is exact, and markers and offsets keep their times', async () => {
  const offset = (amount) => [{ target: 'startFrames', amount, inputs: [] }];
  const edit = { start: 441, end: 4410, tuneCents: 7, routes: offset(882) };
  const result = await resample([sine(0.1, 8820), sine(0.3, 8820)], 44100, 48000, [edit]);
  const [zone] = result.zones;
  expect(zone).toMatchObject({ id: 'zone 0', start: 480, end: 4800, tuneCents: 7, routes: offset(960) });
  expect(result.samples[zone.sampleId]).toMatchObject({ sampleRate: 48000, frames: 9600, channelCount: 2 });
  expect(levelAt((await audioOf(result, zone))[1], (0.3 * 44100) / 48000)).toBeCloseTo(0.5, 5);
  expect(result.gainToFitDb).toBe(0);
});

test('overs are kept and reported, and the offered gain removes them', async () => {
  const data = Float32Array.from({ length: 400 }, (_, i) => (i % 4 < 2 ? 1 : -1));
  const loud = await resample([data], 48000, 96000, [looping(0, 400)]);
  expect(loud.peak).toBeCloseTo(Math.SQRT2, 5);
  expect(Math.max(...(await audioOf(loud, loud.zones[0]))[0])).toBeCloseTo(Math.SQRT2, 5);
  expect(loud.gainToFitDb).toBe(-3.1);
  const lowered = await resample([data], 48000, 96000, [looping(0, 400)], { gainDb: loud.gainToFitDb });
  expect(lowered.peak).toBeLessThan(1);
  expect(lowered.gainToFitDb).toBe(0);
});

test('markers stay in order and inside the sample, however short it is', async () => {
  const rate = fc.constantFrom(8000, 22050, 44100, 48000, 192000);
  const gaps = fc.array(fc.oneof(fc.constant(0), fc.nat(40)), { minLength: 5, maxLength: 5 });
  const type = fc.constantFrom('forward', 'pingpong', 'backward');
  const mode = fc.constantFrom('off', 'continuous');
  const property = fc.asyncProperty(rate, rate, gaps, type, mode, async (from, to, sizes, type, loopMode) => {
    const [start, loopStart, loopEnd, end, frames] = sizes.map((_, i) =>
      sizes.slice(0, i + 1).reduce((a, b) => a + b, i > 1 ? 2 : 0),
    );
    const edit = { ...looping(loopStart, loopEnd, type), start, end, loopMode };
    const { zones, samples, peak } = await resample([noise(frames)], from, to, [edit]);
    const [zone] = zones;
    const order = [
      0,
      zone.start,
      zone.loop.start,
      zone.loop.end - 2,
      zone.end - 2,
      samples[zone.sampleId].frames - 2,
    ];
    expect(order).toEqual(order.toSorted((a, b) => a - b));
    expect(order.every(Number.isInteger) && Number.isFinite(peak + zone.tuneCents)).toBe(true);
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test('a bad rate, or a result that is too large, is refused by name', async () => {
  for (const rate of [7999, 768001, 44100.5, NaN]) {
    await expect(resample([noise(10)], 44100, rate)).rejects.toThrow(/^tone\.wav: the new rate must be/);
  }
  await expect(resample([new Float32Array(4e6)], 8000, 768000)).rejects.toThrow(/^tone\.wav: too much audio/);
});

test('it can be cancelled', async () => {
  const step = () => Promise.reject(new Error('cancelled'));
  await expect(resample([noise(1000)], 44100, 48000, [{}], { step })).rejects.toThrow('cancelled');
});
