import { expect, test } from 'vitest';
import { Clock } from '../clock';
import { levelDb, peakOf, RATE } from '../testing/rig';
import { Metronome, type MetronomeSettings } from './metronome';

const DELAY = 96;

function clicks(
  settings: MetronomeSettings,
  fromBeat: number,
  tempoBpm: number,
  music: (frame: number) => number = () => 0,
) {
  const clock = new Clock(RATE);
  const metronome = new Metronome(clock, DELAY);
  metronome.set(settings);
  clock.setTempo(tempoBpm);
  clock.restartAt(fromBeat);
  const [sound, click] = [
    Float32Array.from({ length: 128 * 750 }, (_, frame) => music(frame)),
    new Float32Array(128 * 750),
  ];
  for (let at = 0; at < click.length; at += 128) {
    clock.advance(128);
    const block = sound.subarray(at, at + 128);
    metronome.render(block, block, click.subarray(at, at + 128));
  }
  // A click's first frame is 0.
  const onsets = [...click.keys()].filter((i) => click[i + 1] && !click[i] && !click[i - 1] && !click[i - 2]);
  return { sound, click, onsets };
}

test('it clicks on each beat, as late as the limiter makes the music, and higher on the bar', () => {
  const { click, onsets } = clicks({ untilBeat: Infinity, beatsPerBar: 3, gain: 0.25 }, -3, 203);
  expect(onsets).toEqual([0, 1, 2, 3, 4, 5, 6].map((beat) => DELAY + Math.round((beat * 60 * RATE) / 203)));
  const isAccent = (at: number) =>
    levelDb(click.subarray(at, at + 1024), 1760) > levelDb(click.subarray(at, at + 1024), 1320);
  expect(onsets.map(isAccent)).toEqual([true, false, false, true, false, false, true]);
});

test('a count-in ends before the downbeat, and a click has no step at either edge', () => {
  const { click, onsets } = clicks({ untilBeat: 0, beatsPerBar: 4, gain: 0.25 }, -4, 240);
  expect(onsets).toHaveLength(4);
  const last = click.findLastIndex((value) => value !== 0);
  expect(peakOf([click[onsets[0] + 1], click[last]])).toBeLessThan(1e-4);
  expect(peakOf(click)).toBeCloseTo(0.22, 1);
});

test('at any level it cannot take music that is at the ceiling past it', () => {
  const { sound, click } = clicks({ untilBeat: Infinity, beatsPerBar: 4, gain: 4 }, 0, 300, (frame) =>
    Math.sin(frame / 31),
  );
  expect(peakOf(click)).toBeGreaterThan(0.4);
  expect(peakOf(click.map((value, i) => value + sound[i]))).toBeLessThanOrEqual(1);
});
