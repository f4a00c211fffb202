import type { Engine } from './engine/engine';
import { packMidi } from './engine/events';
import { STATUS } from './engine/midi/numbers';
import type { Metronome } from './engine/time/metronome';
import { SPAN_FRAMES } from './kernels/assembly/layout';

const LENGTH_BEATS = 0.25;
const PORT = 1 << 24;
const [LEAPS, LEAPS_PER_STEP, LEAP_BEATS] = [3000, 100, 0.11];
const CLICK_BLOCKS_PER_STEP = 4;
/** Of the 400. The rest rehearse an engine without a loop, and let the last click die away. */
const LOOPED_STEPS = 40;

/** Runs a loop and the metronome through the steps of a rehearsal, and leaves both as new. */
export function* withTiming(steps: Generator<void>, engine: Engine, metronome: Metronome): Generator<void> {
  const { looper, clock } = engine;
  const [music, click] = [new Float32Array(SPAN_FRAMES), new Float32Array(SPAN_FRAMES)];
  const [note, bend] = [packMidi(STATUS.noteOn, 60, 90), packMidi(STATUS.bend, 0, 70)];
  const events = Float64Array.from(
    [
      [0.01, PORT | note, 0.1, 0.5],
      [0.05, PORT | note, 0.1, 0],
      [0.2, PORT | bend, 0, 0],
    ].flat(),
  );
  looper.setCycle({ events, lengthBeats: LENGTH_BEATS, portCount: 1 });
  looper.start();
  // Before there is an instrument, notes cost little. So here the beat races, to play thousands.
  for (let leap = 1; leap <= LEAPS; leap++) {
    clock.restartAt(leap * LEAP_BEATS);
    looper.dispatch();
    if (leap % LEAPS_PER_STEP === 0) yield;
  }
  metronome.set({ untilBeat: Infinity, beatsPerBar: 3, gain: 0.25 });
  for (let step = 0; !steps.next().done; step++) {
    for (let block = 0; block < CLICK_BLOCKS_PER_STEP; block++) metronome.render(music, music, click);
    if (step === LOOPED_STEPS) {
      looper.setCycle({ events: events.subarray(0, 0), lengthBeats: LENGTH_BEATS, portCount: 0 });
      looper.stop();
      metronome.set({ untilBeat: 0, beatsPerBar: 1, gain: 0 });
    }
    yield;
  }
  clock.restartAt(0);
}
