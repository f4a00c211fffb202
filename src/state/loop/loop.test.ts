import { describe, expect, test } from 'vitest';
import { scrambled } from '../../../worklet/engine/random';
import { readSong, writeSong } from '../../formats/midi-file';
import { arrange, isPlacedNote } from './arrange';
import { songOf } from './as-song';
import type { BarLoop } from './loop';
import { PassRecorder } from './pass-recorder';
import { quantised, USUAL_QUANTISING, type Quantising } from './quantise';
import { parseLoop } from './stored-loop';

const RUN = 7;
const AS_PLAYED: Partial<Quantising> = { grid: 'off' };
const round = (beats: number) => Math.round(beats * 100) / 100 + 0;

/** One bar of four beats. */
function session(quantising: Partial<Quantising> = {}, setup: number[][] = []) {
  const loop: BarLoop = {
    tempoBpm: 140,
    beatsPerBar: 4,
    bars: 1,
    quantising: { ...USUAL_QUANTISING, ...quantising },
    passes: [],
  };
  const recorder = new PassRecorder(RUN, (pass) => loop.passes.push(pass));
  const open = (isFirst: boolean) => recorder.open({ isFirst, lengthBeats: 4, setup, controllers: [] });
  open(true);
  return {
    loop,
    recorder,
    overdub: () => open(false),
    hit(beat: number, key: number, beats = 0.1, velocity = 100) {
      recorder.hear(beat, [0x90, key, velocity]);
      recorder.hear(beat + beats, [0x80, key, 0]);
    },
    notes: () => arrange(loop, RUN).filter(isPlacedNote),
    placed: () =>
      arrange(loop)
        .filter(isPlacedNote)
        .map(({ beat, beats, played }) => [round(beat), played.key, round(beats)]),
    moves: () =>
      arrange(loop)
        .filter((event) => !isPlacedNote(event))
        .map(({ beat, midi }) => [round(beat), ...midi]),
  };
}

describe('quantising', () => {
  test.each([
    [1.06, {}, 1],
    [-0.1, {}, 0],
    [1.1, { strength: 0.5 }, 1.05],
    [0.3, { grid: '1/8T', swing: 0.75 }, 1 / 3],
    [0.48, { grid: '1/8', swing: 2 / 3 }, 2 / 3],
    [0.78, { grid: '1/8', swing: 0.75 }, 0.75],
    [0.95, { grid: '1/8', swing: 0.75 }, 1],
  ] as const)('%f with %o goes to %f', (beat, quantising, expected) =>
    expect(quantised(beat, { ...USUAL_QUANTISING, ...quantising })).toBeCloseTo(expected, 9),
  );
});

describe('the first pass', () => {
  test('keeps a downbeat that came early, and not what was tapped in the count-in', () => {
    const { hit, placed } = session(AS_PLAYED);
    hit(-1, 42);
    hit(-0.06, 36);
    expect(placed()).toEqual([[-0.06, 36, 0.1]]);
  });

  test('has one downbeat, though the player went on into the next', () => {
    const { hit, placed } = session(AS_PLAYED);
    for (const beat of [0.03, 2, 3.95, 4.5]) hit(beat, 36);
    expect(placed().map(([beat]) => beat)).toEqual([0.03, 2]);
  });

  test('waits for the first note, and ends with that time round', () => {
    const { hit, recorder } = session();
    expect(recorder.endBeat).toBe(Infinity);
    hit(7.9, 36);
    expect(recorder.endBeat).toBe(12);
  });

  test('plays a chord that is still held as it comes round, and ends it where it was let go', () => {
    const { recorder, placed } = session();
    recorder.hear(1, [0x90, 60, 100]);
    expect(placed()).toEqual([[1, 60, 4]]);
    recorder.hear(4.5, [0x80, 60, 0]);
    expect(placed()).toEqual([[1, 60, 3.5]]);
  });

  test('does not sound a note again where it is quantised to, until the next time round', () => {
    const { hit, notes } = session();
    hit(0.9, 36);
    const [{ beat, silentBefore }] = notes();
    expect([beat < silentBefore!, beat + 4 > silentBefore!]).toEqual([true, true]);
  });

  test('follows a bend past the seam until it is let go', () => {
    const { hit, recorder, moves } = session();
    hit(2, 60);
    recorder.hear(3.5, [0xe0, 0, 127]);
    recorder.hear(4.5, [0xe0, 0, 64]);
    recorder.hear(5, [0xe0, 0, 0]);
    expect(moves()).toEqual([
      [-0.1, 0xe0, 0, 127],
      [0.5, 0xe0, 0, 64],
      [2, 0xe0, 0, 64],
      [3.5, 0xe0, 0, 127],
    ]);
  });

  test('lifts a pedal that never came up, once each time round and at the end of a file', () => {
    const { hit, moves, loop } = session({}, [[0xb0, 64, 127]]);
    hit(1, 60);
    expect(moves()).toEqual([
      [-0.1, 0xb0, 64, 127],
      [1, 0xb0, 64, 0],
      [1, 0xb0, 64, 127],
    ]);
    expect(songOf(loop).events.at(-1)).toMatchObject({ midi: [0xb0, 64, 0] });
  });
});

describe('overdubs', () => {
  test('are a pass for each time round from their first note', () => {
    const { hit, overdub, loop } = session();
    hit(0, 36);
    overdub();
    for (const beat of [7, 9, 10.95, 12]) hit(beat, 38);
    expect(loop.passes.map(({ notes }) => notes.length)).toEqual([1, 2, 2]);
  });

  test('replace the same key in the same place, and strike a longer note again without cutting it short', () => {
    const { hit, overdub, placed, notes } = session();
    hit(0, 36);
    hit(1, 60, 2);
    overdub();
    hit(4.04, 36, 0.2, 50);
    hit(6, 60);
    expect(placed()).toEqual([
      [0, 36, 0.2],
      [1, 60, 1],
      [2, 60, 1],
    ]);
    expect(notes()[0].midi[2]).toBe(50);
  });

  test('bend their own notes alone', () => {
    const { hit, overdub, recorder, notes } = session();
    hit(0, 36);
    overdub();
    hit(5, 42);
    overdub();
    hit(10, 72);
    recorder.hear(10.5, [0xe0, 0, 127]);
    expect(notes().map(({ port }) => port)).toEqual([0, 0, 1]);
  });
});

test('a longer loop repeats what it had', () => {
  const { hit, loop, placed } = session();
  hit(1, 36);
  loop.bars = 3;
  expect(placed().map(([beat]) => beat)).toEqual([1, 5, 9]);
});

test.each([1, 2, 3, 4, 5])(
  'whatever is played (seed %i), each key alternates, and the loop is stored whole',
  (seed) => {
    const draw = (index: number, count: number) => scrambled(seed, index) % count;
    const { loop, recorder, overdub } = session({ strength: draw(0, 3) / 2, swing: 0.5 + draw(1, 26) / 100 });
    for (let step = 0, beat = -1; step < 400; step++, beat += draw(4 * step, 20) / 100) {
      if (step === 80) overdub();
      const kind = draw(4 * step + 1, 40);
      recorder.hear(
        beat,
        kind ? [0x90, 60 + (kind % 3), 100 * draw(4 * step + 2, 2)] : [0xb0, 64, 127 * draw(4 * step + 3, 2)],
      );
    }
    recorder.liftAll(50);
    const song = songOf(loop);
    const down = new Set<string>();
    for (const { midi, port, seconds } of song.events) {
      expect(seconds >= 0 && seconds <= song.seconds).toBe(true);
      if (midi[0] === 0xb0) continue;
      expect(down.delete(`${port} ${midi[1]}`)).toBe(midi[0] === 0x80);
      if (midi[0] === 0x90) down.add(`${port} ${midi[1]}`);
    }
    expect([down.size, song.events.length > 100]).toEqual([0, true]);
    expect(songOf(parseLoop(structuredClone({ version: 1, loop })))).toEqual(song);
  },
);

test('a MIDI file has the tempo, the metre and the exact length, with an early downbeat at its start', async () => {
  const { hit, loop } = session(AS_PLAYED);
  hit(-0.05, 36);
  hit(3.5, 60, 1);
  const bytes = writeSong(songOf(loop));
  const { song } = await readSong({ path: 'loop.mid', blob: new Blob([bytes]) });
  expect(song.tempos).toEqual([{ seconds: 0, tempoBpm: 140 }]);
  expect(bytes.join()).toContain([0xff, 0x58, 4, 4, 2, 24, 8].join());
  const beats = [...song.events, song].map(({ seconds }) => round((seconds * 140) / 60));
  expect(beats).toEqual([0, 0.05, 3.5, 4, 4]);
});
