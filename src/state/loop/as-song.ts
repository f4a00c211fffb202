import type { MidiEvent, Song } from '../../instrument/song';
import { secondsOfBeats } from '../../instrument/tempo';
import { clamp } from '../../instrument/units';
import { channelOf, isNoteOn, STATUS } from '../../midi/messages';
import { arrange } from './arrange';
import { isPedal, lasting } from './expression';
import { lengthBeatsOf, type BarLoop } from './loop';

const RELEASE_VELOCITY = 64;

const byTime = (a: MidiEvent, b: MidiEvent): number => a.seconds - b.seconds;

/** One time round, for repeating: events may lie a little before its start, and notes may end after its end. */
export function roundOf(loop: BarLoop): Omit<Song, 'events'> & { events: MidiEvent[] } {
  const { tempoBpm, beatsPerBar } = loop;
  const events = arrange(loop).flatMap(({ beat, beats = 0, port, midi }) => {
    const at = (place: number, message: number[]): MidiEvent => ({
      seconds: secondsOfBeats(place, tempoBpm),
      midi: message,
      ...(port > 0 && { port }),
    });
    const end = [STATUS.noteOff | channelOf(midi), midi[1], RELEASE_VELOCITY];
    return isNoteOn(midi) ? [at(beat, midi), at(beat + beats, end)] : [at(beat, midi)];
  });
  return {
    name: `Loop ${tempoBpm} bpm`,
    events: events.sort(byTime),
    seconds: secondsOfBeats(lengthBeatsOf(loop), tempoBpm),
    metre: { tempoBpm, beatsPerBar },
  };
}

/** One time round that stands alone: nothing lies outside it, and no key or pedal is down at its end. */
export function songOf(loop: BarLoop): Song {
  const round = roundOf(loop);
  const { seconds } = round;
  const events = round.events.map((event) => ({ ...event, seconds: clamp(event.seconds, 0, seconds) }));
  const lifts = [...new Set(events.map(({ port }) => port))].flatMap((port) =>
    lasting(events.filter((event) => event.port === port).map(({ midi }) => midi))
      .filter((midi) => isPedal(midi) && midi[2] > 0)
      .map(([status, pedal]) => ({ seconds, midi: [status, pedal, 0], ...(port && { port }) })),
  );
  return { ...round, events: [...events, ...lifts] };
}
