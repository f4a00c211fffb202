// Between a loop as the page knows it and the engine's lists.
import { codesOfMessage, EVENT_FIELDS, EventDecoder } from '../../worklet/engine/events';
import { STATUS } from '../../worklet/engine/midi/numbers';
import { LOOP_EVENT, type Cycle } from '../../worklet/engine/time/looper';
import { isReset } from '../instrument/exclusive';
import type { Timing } from './timing';

export interface CycleEvent {
  beat: number;
  /** From 0, among the loop's own. */
  port: number;
  midi: number[];
  /** A note's length. The engine ends it. */
  beats?: number;
  /** Until the beat clock has come to this, it is passed over. */
  silentBefore?: number;
}

export function encodeCycle(events: CycleEvent[], lengthBeats: number): Cycle {
  const rows = events.flatMap((event) =>
    codesOfMessage(event.midi, 1 + event.port).map((code) => ({ ...event, code })),
  );
  const list = new Float64Array(LOOP_EVENT.fields * rows.length);
  rows.forEach(({ beat, code, beats = 0, silentBefore = -Infinity }, index) => {
    const at = LOOP_EVENT.fields * index;
    list[at + LOOP_EVENT.beat] = beat;
    list[at + LOOP_EVENT.code] = code;
    list[at + LOOP_EVENT.beats] = beats;
    list[at + LOOP_EVENT.silentBefore] = silentBefore;
  });
  return {
    events: list,
    lengthBeats,
    portCount: events.reduce((count, { port }) => Math.max(count, port + 1), 0),
  };
}

/** The decoder takes the first field of an event for its time, and so each is put there. */
function decode(entries: { time: number; code: number }[]): { beat: number; midi: number[] }[] {
  const list = Float64Array.from(entries.flatMap(({ time, code }) => [time, code, 0]));
  return new EventDecoder()
    .decode(list, 1)
    .flatMap((event) => ('midi' in event ? [{ beat: event.seconds, midi: event.midi }] : []));
}

export function sendCycle(timing: Timing, events: CycleEvent[], lengthBeats: number): void {
  timing.send({ type: 'cycle', cycle: encodeCycle(events, lengthBeats) });
  timing.prepare({
    name: 'Loop',
    seconds: 0,
    events: events.map(({ midi, port }) => ({ seconds: 0, midi, port })),
  });
}

/** The channel messages in a log of what was played. */
export function readPlayed(list: Float64Array): { beat: number; midi: number[] }[] {
  const entries = [];
  for (let at = 0; at < list.length; at += EVENT_FIELDS)
    entries.push({ code: list[at + 1], time: list[at + 2] });
  return decode(entries).filter(({ midi }) => midi[0] < STATUS.system);
}

/** The state of the player's port. A reset is left out, since at each time round it would cut every note. */
export const playersSetup = (timing: Timing): number[][] =>
  decode(timing.describeChannels().map((code) => ({ time: 0, code })))
    .map(({ midi }) => midi)
    .filter((midi) => !isReset(midi));
