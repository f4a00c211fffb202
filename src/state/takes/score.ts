import type { Song } from '../../instrument/song';
import type { MidiNote, Seconds } from '../../instrument/units';
import { bendAmount, channelOf, isNoteOff, isNoteOn, kindOf, STATUS } from '../../midi/messages';

export interface Note {
  /** Counted through all ports. */
  channel: number;
  key: MidiNote;
  velocity: number;
  from: Seconds;
  to: Seconds;
}

/** What the piano roll shows of a song. */
export interface Score {
  notes: Note[];
  /** From −1 to 1. */
  bends: { seconds: Seconds; amount: number }[];
}

export function scoreOf({ events, seconds: end }: Song): Score {
  const score: Score = { notes: [], bends: [] };
  const held = new Map<number, Note>();
  for (const event of events) {
    if (!('midi' in event)) continue;
    const { seconds, midi, port = 0 } = event;
    if (kindOf(midi) === STATUS.bend) score.bends.push({ seconds, amount: bendAmount(midi) });
    if (!isNoteOn(midi) && !isNoteOff(midi)) continue;
    const channel = 16 * port + channelOf(midi);
    const slot = channel * 128 + midi[1];
    const earlier = held.get(slot);
    if (earlier) earlier.to = seconds;
    held.delete(slot);
    if (isNoteOff(midi)) continue;
    const note = { channel, key: midi[1], velocity: midi[2], from: seconds, to: end };
    held.set(slot, note);
    score.notes.push(note);
  }
  return score;
}
