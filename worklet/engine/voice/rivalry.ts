// Which sounding voices give way to a new one.
import type { Zone } from '../../../src/instrument/zone';
import { SPAN_FRAMES } from '../../kernels/assembly/layout';
import type { Clock } from '../clock';
import type { Note } from './note';
import type { Voice } from './voice';

const [RELEASED, PEDALLED, FINGERED] = [0, 1, 2];

function standingOf({ isHeld, note, zone }: Voice): number {
  if (!isHeld) return zone.model.loopMode === 'one-shot' ? PEDALLED : RELEASED;
  return note.channel.keys.isDown(note.key) ? FINGERED : PEDALLED;
}

function isMissedLess(one: Voice, other: Voice): boolean {
  const standing = standingOf(one);
  if (standing !== standingOf(other)) return standing < standingOf(other);
  // A fresh voice has no level yet, and is about to be the loudest.
  if (standing !== RELEASED || one.isFresh || other.isFresh) return one.note.serial < other.note.serial;
  const { amplifier: a } = one;
  const { amplifier: b } = other;
  return Math.abs(a.leftTo + a.rightTo) < Math.abs(b.leftTo + b.rightTo);
}

/** The voice to steal: the quietest released one, else the oldest on a pedal, else the oldest. */
export function leastMissed(voices: Voice[], count: number, sparedSerial: number): Voice | null {
  let least: Voice | null = null;
  for (let i = 0; i < count; i++) {
    const voice = voices[i];
    if (voice.isDying || voice.note.serial === sparedSerial) continue;
    if (!least || isMissedLess(voice, least)) least = voice;
  }
  return least;
}

function choke(voice: Voice, clock: Clock): void {
  const { chokeSeconds } = voice.zone.model;
  if (chokeSeconds !== null) return voice.stop(Math.max(SPAN_FRAMES, chokeSeconds * clock.sampleRate) | 0);
  voice.release();
  voice.isChoked = true;
}

const isEarlierInPart = (voice: Voice, note: Note): boolean =>
  !voice.isDying &&
  !voice.isChoked &&
  voice.note.serial !== note.serial &&
  voice.note.channel.part === note.channel.part;

const isRelease = ({ trigger }: Zone): boolean => trigger === 'release' || trigger === 'release-key';

/** The noise of a key's release is no further note of that key. */
const isEarlierOnKey = (voice: Voice, note: Note, zone: Zone): boolean =>
  isEarlierInPart(voice, note) &&
  voice.note.key === note.key &&
  voice.zone.model.group === zone.group &&
  isRelease(voice.zone.model) === isRelease(zone);

/** Applies the starting zone's choke group, and its limit of notes on one key. */
export function chokeEarlierNotes(
  voices: Voice[],
  count: number,
  note: Note,
  zone: Zone,
  clock: Clock,
): void {
  for (let i = 0; i < count; i++) {
    if (voices[i].zone.model.chokedBy === zone.group && isEarlierInPart(voices[i], note))
      choke(voices[i], clock);
  }
  if (zone.notePolyphony === null) return;

  // Count back through the notes that may stay; each may have several layers.
  let oldestKept = note.serial;
  for (let kept = 1; kept < zone.notePolyphony && oldestKept > 0; kept++) {
    let previous = 0;
    for (let i = 0; i < count; i++) {
      const { serial } = voices[i].note;
      if (serial < oldestKept && serial > previous && isEarlierOnKey(voices[i], note, zone))
        previous = serial;
    }
    oldestKept = previous;
  }
  for (let i = 0; i < count; i++) {
    if (voices[i].note.serial < oldestKept && isEarlierOnKey(voices[i], note, zone)) choke(voices[i], clock);
  }
}
