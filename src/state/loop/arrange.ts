// From passes as they were played to one time round as it is heard.
import { MOST_PORTS } from '../../instrument/song';
import { groupBy } from '../../instrument/group-by';
import { isNoteOn, STATUS } from '../../midi/messages';
import type { CycleEvent } from '../../sampler/loop-link';
import { isPedal, lasting } from './expression';
import { lengthBeatsOf, wrapped, type BarLoop, type LoopNote, type Pass } from './loop';
import { quantised, type Quantising } from './quantise';

/** A time round begins this far before its downbeat, so that a note played a little early opens it. */
const LEAD_BEATS = 0.1;
/** Two strikes of a key that are nearer than this are one. */
const SAME_STRIKE_BEATS = 0.05;
/** A note ends this long before its key is struck again. */
const GAP_BEATS = 0.002;

export interface PlacedNote extends CycleEvent {
  beats: number;
  played: LoopNote;
  passIndex: number;
}

export const isPlacedNote = (event: CycleEvent): event is PlacedNote => 'played' in event;

/** Where something that repeats every `period` falls in a time round of `length`. */
const placesOf = (beat: number, period: number, length: number): number[] =>
  Array.from(
    { length: length / period },
    (_, index) => wrapped(beat + LEAD_BEATS, period) - LEAD_BEATS + index * period,
  );

/**
 * A pass with wheels or pedals has a port to itself, so that they move its notes alone. The others share, so that a
 * closed hi-hat chokes the open one of another pass.
 */
function portsOf(passes: Pass[]): number[] {
  const kinds = passes.map(({ setup, moves }, index) =>
    moves.length > 0 || setup.some(isPedal) ? index : JSON.stringify(setup),
  );
  const distinct = [...new Set(kinds)];
  return kinds.map((kind) => Math.min(MOST_PORTS - 2, distinct.indexOf(kind)));
}

function expressionOf(pass: Pass, port: number, length: number, quantising: Quantising): CycleEvent[] {
  const { setup, notes, lengthBeats } = pass;
  const from = Math.min(notes[0].beat, quantised(notes[0].beat, quantising)) - GAP_BEATS;
  const moves = pass.moves.filter(({ beat }) => beat < from + lengthBeats);
  const state = setup.filter((midi) => !isNoteOn(midi));
  // A pedal that never came up would gather notes for ever.
  const lifts = state
    .filter((midi) => isPedal(midi) && midi[2] > 0)
    .map(([status, pedal]) => [status, pedal, 0]);
  const lane =
    moves.length + lifts.length === 0
      ? []
      : [...[...lifts, ...state].map((midi) => ({ beat: from, midi })), ...moves];
  const leadBeat = from + wrapped(-LEAD_BEATS - from, lengthBeats);
  const atLead = lasting([...state, ...moves.filter(({ beat }) => beat < leadBeat).map(({ midi }) => midi)]);
  return [
    ...[...atLead, ...setup.filter(isNoteOn)].map((midi) => ({ beat: -LEAD_BEATS, port, midi })),
    ...lane.flatMap(({ beat, midi }) =>
      placesOf(beat, lengthBeats, length).map((place) => ({ beat: place, port, midi })),
    ),
  ];
}

/** Of one key. The later of two strikes in one place stays, and a strike within a longer note lasts as long as that. */
function withoutOverlaps(notes: PlacedNote[], length: number): PlacedNote[] {
  const kept: PlacedNote[] = [];
  for (const note of notes.toSorted((a, b) => a.beat - b.beat)) {
    const last = kept.at(-1);
    if (!last || note.beat - last.beat >= SAME_STRIKE_BEATS) kept.push(note);
    else if (
      note.passIndex > last.passIndex ||
      (note.passIndex === last.passIndex && note.midi[2] > last.midi[2])
    )
      kept[kept.length - 1] = note;
  }
  // How long a key that is still down will last is only a guess.
  const knownEndOf = ({ beat, beats, played }: PlacedNote): number => (played.isHeld ? beat : beat + beats);
  let heldUntil = Math.max(...kept.map(knownEndOf)) - length;
  return kept.map((note, index) => {
    const nextBeat = kept[index + 1]?.beat ?? kept[0].beat + length;
    heldUntil = Math.max(heldUntil, knownEndOf(note));
    const endBeat = Math.min(Math.max(heldUntil, note.beat + note.beats), nextBeat - GAP_BEATS);
    return { ...note, beats: Math.max(0, endBeat - note.beat) };
  });
}

/** In order, from `-LEAD_BEATS`. A note that was played in `run` is not heard again in the time round that recorded it. */
export function arrange(loop: BarLoop, run?: number): CycleEvent[] {
  const { passes, quantising } = loop;
  const length = lengthBeatsOf(loop);
  const ports = portsOf(passes);
  const notes = passes.flatMap((pass, passIndex) =>
    pass.notes.flatMap((played) =>
      placesOf(quantised(played.beat, quantising), pass.lengthBeats, length).map((beat) => ({
        ...{ beat, beats: played.beats, port: ports[passIndex], played, passIndex },
        midi: [STATUS.noteOn | played.channel, played.key, played.velocity],
        ...(pass.run === run && { silentBefore: played.beat + pass.lengthBeats / 2 }),
      })),
    ),
  );
  const byKey = groupBy(notes, ({ port, played }) => `${port} ${played.channel} ${played.key}`);
  return [
    ...passes.flatMap((pass, index) =>
      ports.indexOf(ports[index]) === index ? expressionOf(pass, ports[index], length, quantising) : [],
    ),
    ...[...byKey.values()].flatMap((ofKey) => withoutOverlaps(ofKey, length)),
  ].sort((a, b) => a.beat - b.beat);
}
