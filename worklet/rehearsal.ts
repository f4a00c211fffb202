// JavaScript starts out interpreted, ten times slower and allocating for every fraction. So before anything
// is played, the engine plays silence until the compiler has seen all of it.
import type { Zone } from '../src/instrument/zone';
import { OWN_PRESET } from '../src/instrument/instrument';
import { MODES } from '../src/instrument/modes';
import { unrollingOf } from '../src/instrument/unrolling';
import { CONTROL } from './engine/controls';
import type { CoreEngine } from './engine/core-engine';
import { packMidi } from './engine/events';
import { CC, STATUS } from './engine/midi/numbers';
import { OWN, packOwn } from './engine/own-notes';
import { ANSWER, placeInParcel, REQUEST } from './engine/pages/messages';
import { SPAN_FRAMES } from './kernels/assembly/layout';

/** Each is a few blocks long: short enough not to disturb whatever else the context is playing. */
const STEPS = 400;
const BLOCKS_PER_STEP = 5;
const STEPS_PER_NOTE = 2;
const STEPS_PER_PAGE_CHANGE = 15;

/** Each control goes round its values, one every so many steps. What is costly comes first, before any code is compiled without it, and seldom. */
const KNOB_MOVES: [control: number, steps: number, values: number[]][] = [
  [CONTROL.modeA, 12, (['mip-hq', 'mip', 'linear', 'mip-hq'] as const).map((mode) => MODES.indexOf(mode))],
  [CONTROL.q30A, 20, [0, 1, 0]],
  [CONTROL.vibratoDepthCents, 7, [0, 150.5, 0]],
  [CONTROL.filterType, 9, [0, 1, 0, 0]],
  [CONTROL.lfoVolume, 6, [0.5, 0, 0, 0, 0, 0, 0, 0]],
  [CONTROL.lfoPan, 4, [0.5, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]],
  [CONTROL.lfoShape, 1, [0, 1, 2, 3, 4, 5]],
  [CONTROL.lfoSync, 2, [0, 14]],
  [CONTROL.sustain, 5, [1, 0.5]],
  [CONTROL.releaseSeconds, 11, [0.05, 0.5]],
  [CONTROL.glideSeconds, 13, [0, 0.02]],
  [CONTROL.polyphony, 3, [8, 6]],
  [CONTROL.midiSends, 8, [1, 0, 0, 0, 0, 0, 0, 0]],
  [CONTROL.reverbAmount, 19, [0.25, 0]],
  [CONTROL.delayAmount, 23, [0.5, 0]],
  [CONTROL.chorusAmount, 29, [0.5, 0]],
  [CONTROL.blind, 25, [0, 0, 0, 0, 0, 0, 1]],
];

function load({ library }: CoreEngine, zones: Zone[], sampleRate: number): void {
  library.beginProgram(OWN_PRESET, [Array.from({ length: 128 }, (_, value) => value / 127)]);
  zones.forEach((zone, id) => {
    const spec = { id, sampleRate, channelCount: id % 2 ? 2 : 1, frames: zone.end } as const;
    library.addSources([{ ...spec, unrolling: unrollingOf(zone, spec) }]);
    library.addZones(OWN_PRESET, [{ zone, sourceId: id }]);
  });
  while (!library.makeRoom());
  library.commit([OWN_PRESET], library.setup);
  library.freeUnheard();
  library.beginKeeping();
  library.endKeeping(zones.length > 0);
}

/** Stands in for the worker, with pages of no length: memory that was never written is silence. */
function answerRequests({ pool }: CoreEngine, parcel: Int32Array<ArrayBuffer>): void {
  const { requests } = pool;
  parcel[0] = 1;
  for (let index = 0, at = 1; index < requests[0]; index++, at += REQUEST.fields) {
    parcel[1 + ANSWER.sourceId] = requests[at + REQUEST.sourceId];
    parcel[1 + ANSWER.page] = requests[at + REQUEST.page];
    pool.receive(parcel.buffer);
  }
  requests[0] = 0;
}

/** Every so often pages go missing, so that waiting for them is rehearsed too. And sometimes none can. */
function changePages({ pool, library }: CoreEngine, step: number, sourceCount: number): void {
  if (step % STEPS_PER_PAGE_CHANGE !== 0) return;
  const id = (step / STEPS_PER_PAGE_CHANGE) % sourceCount;
  library.beginKeeping();
  pool.drop(new Set([id]));
  library.endKeeping(true);
  library.own.byId.forEach(({ source }) => (source.isWhole = source.id === (id + 2) % sourceCount));
}

function play({ queue, clock }: CoreEngine, step: number): void {
  const key = 41 + ((step * 7) % 48);
  const frame = clock.frame + ((step * 37) % SPAN_FRAMES);
  if (step % STEPS_PER_NOTE === 0)
    queue.push(packMidi(STATUS.noteOn, key, 1 + ((step * 19) % 127)), 0, frame);
  else queue.push(packMidi(STATUS.noteOff, 41 + (((step - 9) * 7) % 48), 0), 0, frame);
  if (step % 16 < 6) queue.push(packMidi(STATUS.bend, 0, (step * 29) % 128), 0, 0);
  if (step % 10 === 0) queue.push(packMidi(STATUS.controller, CC.sustain, step % 30 ? 0 : 127), 0, 0);
  if (step % 10 === 3) queue.push(packMidi(STATUS.controller, CC.modulation, step % 20 === 3 ? 99 : 0), 0, 0);
  if (step % 10 === 5) queue.push(packMidi(STATUS.controller, CC.volume, step % 70 === 35 ? 0 : 127), 0, 0);
  if (step % 10 === 1) queue.push(packMidi(STATUS.controller, CC.reverb, step % 100), 0, 0);
  for (const [control, steps, values] of KNOB_MOVES) {
    if (step % steps === 0) queue.push(control, values[(step / steps) % values.length], 0);
  }
}

/** As the library's `play` does. The last step's `stopAll` leaves the queue empty. */
function playOwnNotes({ queue }: CoreEngine, step: number): void {
  const own = (kind: number, back: number): number =>
    packOwn(kind, 53 + (((step - back) >> 4) % 3), 1 + Math.max(0, step - back));
  if (step % 4 === 1) {
    queue.push(own(OWN.start, 0), 90, 0);
    queue.push(own(OWN.stop, 0), step % 8 === 1 ? 4000 : 500, 0);
  }
  if (step % 4 === 2) queue.push(own(OWN.bend, 1), 1000 * step, 0);
  if (step % 40 === 3) queue.push(own(OWN.stop, 2), 0, 0);
  if (step % 100 === 99) queue.push(packOwn(OWN.stopAll, 0, 0), 0, 0);
}

/** Silence neither wakes an effect nor reaches the limiter's ceiling. The spans are short, to be quick. */
function overload({ heap, monitor: { effects, limiter, heard } }: CoreEngine, step: number): void {
  for (let span = 0; span < BLOCKS_PER_STEP; span++) {
    heap.floats.fill(0.5, heard.output, heard.output + 2);
    effects.render(heard, 1, false, span === 0);
  }
  effects.cutTails();
  if (step % 20 !== 0) effects.reset();
  heap.floats.fill(step % 50 === 0 ? 1.5 + step / STEPS : 0.5, heard.output, heard.output + 2 * SPAN_FRAMES);
  limiter.process(heard.output, SPAN_FRAMES);
}

/** Needs a new engine, and leaves it as new. It yields between steps. */
export function* rehearse(engine: CoreEngine, zones: Zone[]): Generator<void> {
  const [left, right] = [new Float32Array(SPAN_FRAMES), new Float32Array(SPAN_FRAMES)];
  const controls = engine.controls.values.slice();
  const { frame } = engine.clock;
  const parcel = new Int32Array(placeInParcel(1));
  load(engine, zones, 44100);
  for (let step = 0; step < STEPS; step++) {
    changePages(engine, step, zones.length);
    play(engine, step);
    playOwnNotes(engine, step);
    for (let block = 0; block < BLOCKS_PER_STEP; block++) engine.render(left, right);
    answerRequests(engine, parcel);
    overload(engine, step);
    yield;
  }
  engine.voices.cutAll();
  load(engine, [], 44100);
  engine.supply.lateCount = 0;
  engine.monitor.effects.reset();
  engine.monitor.limiter.reset();
  controls.forEach((value, control) => engine.setControl(control, value));
  engine.live.ports[0].reset();
  engine.render(left, right);
  engine.clock.frame = frame;
}
