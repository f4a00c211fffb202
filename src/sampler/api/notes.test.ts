import fc from 'fast-check';
import { expect, test } from 'vitest';
import { codesOfMessage } from '../../../worklet/engine/events';
import { OWN, packOwn } from '../../../worklet/engine/own-notes';
import { liveRig } from '../../../worklet/engine/testing/live-rig';
import {
  clickDb,
  hertzAt,
  levelDb,
  patchOf,
  peakOf,
  RATE,
  semitonesOf,
  spurDb,
  tone,
  WINDOW,
  type ZoneSpec,
} from '../../../worklet/engine/testing/rig';
import type { Controls } from '../../instrument/parameters';
import { Arguments } from './arguments';
import { notePlayer } from './notes';

/** The real `play`, on the real engine. */
async function stage(zones: ZoneSpec[] = [tone()], controls: Partial<Controls> = {}) {
  const { engine } = await liveRig(patchOf(zones), {
    slots: 200,
    prepares: 'first',
    controls: { releaseSeconds: 0.01, velocitySensitivity: 0, ...controls },
  });
  const push = (code: number, value: number, when: number) =>
    engine.queue.push(code, value, Math.round(when * RATE));
  const context = {
    sampleRate: RATE,
    get currentTime() {
      return engine.clock.frame / RATE;
    },
  };
  return {
    engine,
    play: notePlayer(new Arguments({}), context, (events) => {
      for (let at = 0; at < events.length; at += 3)
        engine.queue.push(events[at], events[at + 1], events[at + 2]);
    }),
    stopAll: (when = 0) => push(packOwn(OWN.stopAll, 0, 0), 0, when),
    midi: (when: number, ...bytes: number[]) => push(codesOfMessage(bytes)[0], 0, when),
    render(seconds: number) {
      const [left, right] = [0, 1].map(() => new Float32Array(128 * Math.ceil((seconds * RATE) / 128)));
      engine.render(left, right);
      return left;
    },
  };
}

const from = (sound: Float32Array, seconds: number) => sound.slice(seconds * RATE, seconds * RATE + WINDOW);
/** Which of these pitches, in semitones above 1 kHz, are heard from a time on. */
const heard = (sound: Float32Array, seconds: number, ...pitches: number[]) =>
  pitches.filter((pitch) => levelDb(from(sound, seconds), hertzAt(pitch)) > -60);
/** A zone that sounds an octave above the plain one, and dies away soon. */
const releaseZone = (more: Partial<ZoneSpec> = {}): ZoneSpec => ({
  audio: Float32Array.from({ length: RATE / 5 }, (_, i) => 0.1 * Math.sin((2 * Math.PI * 2000 * i) / RATE)),
  trigger: 'release',
  ...more,
});

test('two notes on one key keep their own lengths and bends', async () => {
  const { play, render } = await stage();
  play('C4', { duration: 1 }).bend(-5, 0.25);
  play('C4', { when: 0.1, duration: 0.5 }).bend(7.5, 0.25);
  play(60, { when: 0.2 }).stop(1.5);
  const sound = render(1.8);
  expect([0.3, 0.7, 1.1, 1.6].map((at) => heard(sound, at, -5, 0, 7.5))).toEqual([
    [-5, 0, 7.5],
    [-5, 0],
    [0],
    [],
  ]);
  for (const pitch of [-5, 0, 7.5]) expect(levelDb(from(sound, 0.3), hertzAt(pitch))).toBeCloseTo(0, 1);
});

test('any overlapping notes sound as they would with a MIDI channel each, under the same pedal', async () => {
  const time = fc.integer({ min: 1, max: 40 }).map((step) => step / 400);
  const note = fc.record({
    key: fc.constantFrom(60, 60, 64),
    velocity: fc.integer({ min: 1, max: 127 }),
    when: time,
    duration: time,
    bend: fc.integer({ min: -31, max: 31 }),
    bendAt: time,
  });
  const notes = fc.array(note, { minLength: 2, maxLength: 16 });
  await fc.assert(
    fc.asyncProperty(notes, time, time, async (played, pedalAt, pedalFor) => {
      const controls = { bendRangeSemitones: 32, velocitySensitivity: 1, volumeDb: -6 };
      const [own, model] = [await stage([tone()], controls), await stage([tone()], controls)];
      for (const [channel, { key, velocity, when, duration, bend, bendAt }] of played.entries()) {
        own.play(key, { velocity, when, duration }).bend(bend, bendAt);
        model.midi(when, 0x90 | channel, key, velocity);
        model.midi(when + duration, 0x80 | channel, key, 0);
        model.midi(Math.max(when, bendAt), 0xe0 | channel, 0, 64 + 2 * bend);
      }
      for (const [at, value] of [
        [pedalAt, 127],
        [pedalAt + pedalFor, 0],
      ]) {
        own.midi(at, 0xb0, 64, value);
        played.forEach((_, channel) => model.midi(at, 0xb0 | channel, 64, value));
      }
      const [sound, expected] = [own.render(0.25), model.render(0.25)];
      expect(peakOf(expected)).toBeGreaterThan(0);
      expect(peakOf(sound.map((value, i) => value - expected[i]))).toBeLessThan(1e-6);
    }),
    { seed: 16, numRuns: 10 },
  );
});

test('a bend goes far past the wheel’s range, adds to the wheel, and neither clicks nor aliases', async () => {
  for (const semitones of [-36.25, 0.01, 19.37, 48]) {
    const { play, midi, render } = await stage();
    midi(0, 0xe0, 0, 0);
    play('D4').bend(semitones, 0.05);
    const sound = render(0.35);
    expect(levelDb(from(sound, 0.17), hertzAt(semitones))).toBeCloseTo(0, 2);
    expect(spurDb(from(sound, 0.17), hertzAt(semitones))).toBeLessThan(-120);
    if (semitones === 0.01) expect(clickDb(sound.subarray(2000))).toBeLessThan(-70);
  }
  const { play, render } = await stage([tone(15000)]);
  play('C4').bend(12, 0.05);
  expect(peakOf(from(render(0.35), 0.17))).toBeLessThan(1e-7);
});

test('a bend is ramped', async () => {
  const { play, render } = await stage();
  play('C4').bend(5, 0.1);
  const sound = render(0.2);
  const after = (seconds: number) => semitonesOf(sound.subarray((0.1 + seconds) * RATE).subarray(0, 130));
  expect(after(0)).toBeLessThan(3);
  expect(after(0.04)).toBeCloseTo(5, 1);
});

test('of the bends at or before the start, the latest holds from the first frame', async () => {
  const [bent, plain] = [await stage(), await stage()];
  const note = bent.play('C4', { when: 0.0501 });
  note.bend(3);
  note.bend(19, 0.04);
  note.bend(5, 0.02);
  plain.play('G5', { when: 0.0501 });
  expect(bent.render(0.1)).toEqual(plain.render(0.1));
  note.bend(-2);
  expect(heard(bent.render(0.25), 0.05, -2, 19)).toEqual([-2]);
});

test('a stop at or before the start cancels a note, and spares the others on its key', async () => {
  const { play, render } = await stage([tone(), releaseZone()]);
  for (const stop of [undefined, 0.05, 0.1]) play(['C4', 'E4'], { when: 0.1, duration: 0.1 }).stop(stop);
  play('C4').stop();
  play('C4', { when: 0.3 });
  const sound = render(0.55);
  expect(peakOf(sound.subarray(0, 0.3 * RATE))).toBe(0);
  expect(levelDb(from(sound, 0.35), 1000)).toBeCloseTo(0, 2);
});

test('a note that comes late keeps its length, and a chord ends and bends as one', async () => {
  const { play, render } = await stage();
  render(1);
  play(['C4', 'E4', 67], { when: 0.1, duration: 0.3 }).bend(1);
  const sound = render(0.55);
  expect([heard(sound, 0.1, 0, 1, 5, 8), heard(sound, 0.35, 1, 5, 8)]).toEqual([[1, 5, 8], []]);
});

test('MIDI’s notes and these do not end each other, but all-notes-off ends both', async () => {
  const { play, midi, render } = await stage();
  midi(0, 0x90, 60, 100);
  play('C4', { duration: 0.1 });
  play('C4').bend(4);
  play('C4').bend(7);
  midi(0.4, 0x80, 60, 0);
  midi(0.7, 0xb0, 123, 0);
  const sound = render(0.95);
  expect([0.2, 0.5, 0.75].map((at) => heard(sound, at, 0, 4, 7))).toEqual([[0, 4, 7], [4, 7], []]);
});

test('each of 500 notes on one key ends at its own time, and a long one outlasts 600 that are never stopped', async () => {
  const { engine, play, render } = await stage([tone(1000, 0.001)], {
    polyphony: 512,
    releaseSeconds: 0.005,
  });
  engine.monitor.isMute = true;
  for (let index = 0; index < 500; index++) play('C4', { duration: 0.04 * (1 + (index % 5)) });
  render(0.02);
  const counts = [0, 1, 2, 3, 4, 5].map(() => [engine.voices.count, render(0.04)][0]);
  expect(counts).toEqual([500, 400, 300, 200, 100, 0]);

  const hits = await stage([
    { ...tone(), velocities: [100, 127] },
    { audio: new Float32Array(64), velocities: [1, 99] },
  ]);
  hits.play('C4', { duration: 0.8 });
  for (let index = 0; index < 600; index++) hits.play('C4', { when: index / 1000, velocity: 50 });
  const sound = hits.render(1.05);
  expect([heard(sound, 0.6, 0), heard(sound, 0.85, 0)]).toEqual([[0], []]);
});

test('each note plays its release zone once, with its own velocity, age and bend', async () => {
  const { play, render } = await stage([
    tone(),
    releaseZone({ velocities: [100, 127], releaseDecayDbPerSecond: 20 }),
    releaseZone({ velocities: [1, 99], tuneCents: 300 }),
  ]);
  const first = play('C4', { velocity: 110, duration: 0.3 });
  first.bend(2, 0.1);
  first.stop(0.55);
  play('C4', { velocity: 50, when: 0.2, duration: 0.6 });
  const sound = render(1);
  expect([0.31, 0.56, 0.81].map((at) => heard(sound, at, 12, 14, 15, 17))).toEqual([[14], [], [15]]);
  expect(levelDb(from(sound, 0.31), hertzAt(14))).toBeCloseTo(-6, 1);
});

test('notes take turns, choke each other, follow controllers, and slide in legato', async () => {
  const turns = [0, 1].map((turn) => ({
    ...tone(1000 + 1000 * turn),
    sequence: { position: turn + 1, length: 2 },
    ...{ group: 1, chokedBy: 1 },
  }));
  const kit = await stage(turns);
  for (const when of [0, 0.25, 0.5]) kit.play('C4', { when });
  kit.midi(0.5, 0xb0, 7, 64);
  const sound = kit.render(0.8);
  expect([0.05, 0.3, 0.6].map((at) => heard(sound, at, 0, 12))).toEqual([[0], [12], [0]]);
  expect(levelDb(from(sound, 0.6), 1000)).toBeCloseTo(-11.9, 1);

  const { play, render } = await stage([tone()], { voiceMode: 'legato' });
  play('C4', { duration: 0.8 }).bend(1);
  play('G4', { when: 0.25, duration: 0.25 });
  const line = render(1.05);
  expect([0.05, 0.3, 0.6, 0.85].map((at) => heard(line, at, 0, 1, 7, 8))).toEqual([[1], [7], [1], []]);
});

test('stopAll ends what sounds and cancels what is scheduled, but not what is asked for afterwards', async () => {
  const long = Float32Array.from(
    { length: 2 * RATE },
    (_, i) => 0.1 * Math.sin((2 * Math.PI * 1000 * i) / RATE),
  );
  const { play, midi, stopAll, render } = await stage([
    { ...tone(), keys: [0, 71] },
    { audio: long, keys: [72, 72], loopMode: 'one-shot' },
  ]);
  midi(0, 0xb0, 64, 127);
  play('C4', { duration: 0.05 });
  play('C5');
  midi(0.05, 0x93, 62, 100);
  play('E4', { when: 0.3 });
  midi(0.35, 0x90, 65, 100);
  midi(0.35, 0xe0, 0, 0);
  midi(2, 0xb0, 64, 0);
  stopAll(0.5);
  stopAll(0.3);
  play('G4', { when: 0.3, duration: 0.4 });
  const sound = render(0.95);
  expect([0.1, 0.52, 0.75].map((at) => heard(sound, at, 0, 2, 4, 5, 7, 12))).toEqual([[0, 2, 12], [7], []]);
});
