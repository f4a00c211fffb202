import type { Metre, Song, SongEvent } from '../../instrument/song';
import { secondsOfBeats } from '../../instrument/tempo';
import type { Hertz } from '../../instrument/units';
import { channelOf, isNoteOff, isNoteOn } from '../../midi/messages';

export interface Beat {
  metre: Metre;
  /** Where the beat clock stood as the take began: below 0 in a count-in. */
  firstBeat: number;
  /** By how much the player was behind that clock. */
  lateSeconds: number;
  sampleRate: Hertz;
}

/** A note this early was meant for the downbeat. */
const EARLY_BEATS = 0.25;

/** Moves a take so that it starts on a bar line. Notes that came and went in the count-in are left out. */
export function onTheBeat(song: Song, { metre, firstBeat, lateSeconds, sampleRate }: Beat): Song {
  const beats = firstBeat < 0 ? firstBeat : firstBeat % metre.beatsPerBar;
  const shift = Math.round((secondsOfBeats(beats, metre.tempoBpm) - lateSeconds) * sampleRate) / sampleRate;
  const early = secondsOfBeats(EARLY_BEATS, metre.tempoBpm);
  const struck = new Map<number, SongEvent>();
  const dropped = new Set<SongEvent>();
  for (const event of song.events) {
    if (!('midi' in event) || event.seconds + shift >= 0) continue;
    const slot = 128 * channelOf(event.midi) + event.midi[1];
    const start = struck.get(slot);
    if (isNoteOn(event.midi)) struck.set(slot, event);
    else if (isNoteOff(event.midi) && start && start.seconds + shift < -early) dropped.add(start).add(event);
  }
  const events = song.events
    .filter((event) => !dropped.has(event))
    .map((event) => {
      // The knobs that a take opens with stay at its start.
      const isOpening = event.seconds === 0 && 'control' in event;
      return { ...event, seconds: isOpening ? 0 : Math.max(0, event.seconds + shift) };
    })
    .sort((a, b) => a.seconds - b.seconds);
  return { ...song, events, seconds: Math.max(0, song.seconds + shift), metre };
}
