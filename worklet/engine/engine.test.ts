import fc from 'fast-check';
import { expect, test } from 'vitest';
import { noise } from '../../src/dsp/testing/signals';
import { CONTROLS, CONTROL_IDS, decodeControl, type ControlSpec } from '../../src/instrument/parameters';
import type { SongEvent } from '../../src/instrument/song';
import { RATE, joined, peakOf, rig, tone, type ZoneSpec } from './testing/rig';

const AUDIO = [noise(3000), [noise(700, 0.5, 2), noise(700, 0.5, 3)], noise(1)];
const byte = fc.integer({ min: 0, max: 127 });
const frame = fc.integer({ min: 0, max: 3200 });
const channel = fc.constantFrom(0, 0, 1, 9, 15);
const key = fc.oneof(fc.constantFrom(60, 61, 72), byte);
const controller = fc.oneof(fc.constantFrom(1, 6, 38, 64, 66, 74, 100, 101, 121, 123), byte);

const message = fc.oneof(
  {
    weight: 3,
    arbitrary: fc.tuple(
      channel.map((index) => 0x90 | index),
      key,
      byte,
    ),
  },
  fc.tuple(
    channel.map((index) => 0x80 | index),
    key,
    byte,
  ),
  fc.tuple(
    channel.map((index) => 0xb0 | index),
    controller,
    fc.oneof(fc.constantFrom(0, 6, 127), byte),
  ),
  fc.tuple(
    channel.map((index) => 0xe0 | index),
    byte,
    byte,
  ),
  fc.array(fc.integer({ min: 0, max: 255 }), { maxLength: 4 }),
);

const control = fc
  .tuple(fc.constantFrom(...CONTROL_IDS), fc.integer({ min: 0, max: 8 }))
  .map(([id, eighths]) => {
    const spec: ControlSpec = CONTROLS[id];
    if (spec.kind === 'number')
      return { control: id, value: spec.min + (eighths / 8) * (spec.max - spec.min) };
    return {
      control: id,
      value: decodeControl(id, eighths % (spec.kind === 'choice' ? spec.choices.length : 2)),
    };
  });

const zone: fc.Arbitrary<ZoneSpec> = fc.record({
  audio: fc.constantFrom(...AUDIO),
  sampleRate: fc.constantFrom(8000, 44100, 192000),
  root: byte,
  start: fc.oneof(fc.constant(0), frame),
  end: frame,
  reverse: fc.boolean(),
  loopMode: fc.constantFrom('off', 'continuous', 'until-release', 'one-shot'),
  loop: fc.record({ start: frame, end: frame, type: fc.constantFrom('forward', 'pingpong', 'backward') }),
  loopCrossfade: fc.oneof(fc.constant(0), frame),
  trigger: fc.constantFrom('attack', 'attack', 'attack', 'release', 'release-key', 'first', 'legato'),
  chokedBy: fc.constantFrom(null, 0),
  chokeSeconds: fc.constantFrom(null, 0, 0.01),
  notePolyphony: fc.constantFrom(null, 1, 2),
  sparesLouder: fc.boolean(),
  chokeCurve: fc.constantFrom(0, -9, 50),
  voiceLimits: fc.constantFrom([], [{ pool: 1, voices: 0 }], [{ pool: 1, voices: 3 }]),
  loopRepeats: fc.constantFrom(null, null, 0, 2),
});
const zones = fc.array(zone, { minLength: 1, maxLength: 3 });

test('random MIDI, knobs and edits never give NaN, an over, or a note that cannot be released', async () => {
  const step = fc.oneof(
    { weight: 8, arbitrary: fc.record({ midi: message }) },
    { weight: 3, arbitrary: control },
    { weight: 3, arbitrary: fc.record({ frames: fc.integer({ min: 1, max: 700 }) }) },
    fc.record({ zones }),
  );
  await fc.assert(
    fc.asyncProperty(zones, fc.array(step, { minLength: 60, maxLength: 120 }), async (first, steps) => {
      const { sampler, edit, cc, bend, render } = await rig(first);
      for (const next of steps) {
        if ('midi' in next) sampler.midi(next.midi);
        else if ('control' in next) sampler.setControls({ [next.control]: next.value });
        else if ('zones' in next) await edit(next.zones);
        else expect(peakOf(render(next.frames))).toBeLessThanOrEqual(1);
      }
      sampler.setControls({ releaseSeconds: 0.01, transposeSemitones: 48, modeA: 'linear', listenTo: 'a' });
      for (let index = 0; index < 16; index++) {
        for (const number of [64, 66, 123]) cc(number, 0, index);
        bend(0, index);
      }
      // What waits for no note-off has only to reach its sample's end.
      for (let seconds = 0; seconds < 100 && (seconds === 0 || sampler.voiceCount > 0); seconds++)
        render(RATE);
      expect(sampler.voiceCount).toBe(0);
    }),
    { seed: 4, numRuns: 60 },
  );
});

test('the output is the same however the blocks are split', async () => {
  const event = fc
    .tuple(fc.double({ min: 0, max: 0.1, noNaN: true }), fc.oneof(fc.record({ midi: message }), control))
    .map(([seconds, what]) => ({ seconds, ...what }) as SongEvent);
  const splits = fc.array(fc.integer({ min: 1, max: 400 }), { minLength: 30, maxLength: 30 });
  await fc.assert(
    fc.asyncProperty(fc.array(event, { minLength: 30, maxLength: 60 }), splits, async (events, lengths) => {
      const all = [{ seconds: 0, midi: [0x92, 65, 100] }, ...events.sort((a, b) => a.seconds - b.seconds)];
      const [whole, split] = [await rig(tone()), await rig(tone())];
      for (const { sampler } of [whole, split]) await sampler.setSong({ name: '', events: all, seconds: 1 });
      const pieces = joined(...lengths.map(split.render));
      expect(whole.render(pieces.length)).toEqual(pieces);
    }),
    { seed: 5, numRuns: 10 },
  );
});

test.each([0, 1, 127, 128, 1000, 4321])('a note timed for frame %d starts there', async (onset) => {
  const audio = new Float32Array(9000).fill(0.5);
  const [timed, sequenced] = [
    await rig({ audio }, { modeA: 'linear' }),
    await rig({ audio }, { modeA: 'linear' }),
  ];
  timed.sampler.midi([0x90, 60, 127], onset / RATE);
  await sequenced.sampler.setSong({
    name: '',
    events: [{ seconds: onset / RATE, midi: [0x90, 60, 127] }],
    seconds: 1,
  });
  // The attack starts from zero, so the first frame that shows is the second.
  for (const { render } of [timed, sequenced])
    expect(render(5120).findIndex((value) => value > 0)).toBe(onset + 1);
});

test('a live note sounds in the very next quantum', async () => {
  const { on, render } = await rig(tone());
  render(1280);
  on(60);
  expect(peakOf(render(128))).toBeGreaterThan(0.09);
});

test('more timed events than the queue was made for, in any order, all play', async () => {
  const { sampler, render } = await rig(
    { audio: new Float32Array(64).fill(0.5), loopMode: 'continuous' },
    { modeA: 'linear' },
  );
  for (let i = 40000; i > 0; i--) sampler.midi([0xb0, 7, i === 40000 ? 127 : 0], i / RATE);
  sampler.midi([0x90, 60, 127]);
  expect(render(39936).at(-1)).toBe(0);
  expect(render(9600).at(-1)).toBeCloseTo(0.5, 5);
});

test('panic leaves no sound that the lifted pedal starts', async () => {
  const startedBy = [{ controller: 64, range: [0, 0] }];
  const { sampler, cc, render } = await rig({ ...tone(), trigger: 'controller', startedBy });
  cc(64, 127);
  cc(64, 0);
  cc(64, 127);
  render(1024);
  expect(sampler.voiceCount).toBe(1);
  sampler.panic();
  render(1024);
  expect(sampler.voiceCount).toBe(0);
});

test('panic fades every note, lifts the pedal and drops what is scheduled', async () => {
  const { sampler, on, off, cc, render } = await rig(tone());
  cc(64, 127);
  on(60);
  sampler.midi([0x90, 70, 127], 0.2);
  render(1024);
  sampler.panic();
  render(512);
  expect(sampler.voiceCount).toBe(0);
  on(62);
  off(62);
  render(RATE);
  expect(sampler.voiceCount).toBe(0);
});
