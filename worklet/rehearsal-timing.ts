import type { Engine } from './engine/engine';
import { packMidi } from './engine/events';
import { STATUS } from './engine/midi/numbers';
import type { Metronome } from './engine/time/metronome';
import { SPAN_FRAMES } from './kernels/assembly/layout';

const LENGTH_BEATS = 0.3;
const PORT = 1 << 24;
const CLICK_BLOCKS_PER_STEP = 8;
/** Of the 400. The rest rehearse an engine without a loop, and let the last click die away. */
const LOOPED_STEPS = 300;

/** Runs a loop and the metronome through the steps of a rehearsal, and leaves both as new. */
export function* withTiming(steps: Generator<void>, engine: Engine, metronome: Metronome): Generator<void> {
  const { looper, clock } = engine;
  const { settings } = metronome;
  const [music, click] = [new Float32Array(SPAN_FRAMES), new Float32Array(SPAN_FRAMES)];
  const [note, bend] = [packMidi(STATUS.noteOn, 60, 90), packMidi(STATUS.bend, 0, 70)];
  const events = Float64Array.of(0.01, PORT | note, 0.1, 0.5, 0.2, PORT | bend, 0, 0);
  looper.setCycle({ events, lengthBeats: LENGTH_BEATS, portCount: 1 });
  looper.start();
  metronome.settings = { ...settings, untilBeat: Infinity };
  for (let step = 0; !steps.next().done; step++) {
    for (let block = 0; block < CLICK_BLOCKS_PER_STEP; block++) metronome.render(music, music, click);
    if (step === LOOPED_STEPS) {
      looper.setCycle({ events: events.subarray(0, 0), lengthBeats: LENGTH_BEATS, portCount: 0 });
      looper.stop();
      metronome.settings = settings;
    }
    yield;
  }
  clock.restartAt(0);
}
