// Which sounding voices give way to a new one.
import { isRelease, isStruck, type VoiceLimit, type Zone } from '../../../src/instrument/zone';
import type { Note } from '../voice/note';
import type { Voice } from '../voice/voice';

const [RELEASED, PEDALLED, FINGERED] = [0, 1, 2];

function standingOf({ isHeld, isKeyDown, zone }: Voice): number {
  if (!isHeld) return zone.model.loopMode === 'one-shot' ? PEDALLED : RELEASED;
  return isKeyDown ? FINGERED : PEDALLED;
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

const isInPart = (voice: Voice, note: Note): boolean =>
  !voice.isDying && !voice.isChoked && voice.note.channel.part === note.channel.part;

const isEarlierInPart = (voice: Voice, note: Note): boolean =>
  voice.note.serial !== note.serial && isInPart(voice, note);

/** The noise of a key's release, or of a pedal, is no further note of that key. */
const isEarlierOnKey = (voice: Voice, note: Note, zone: Zone): boolean =>
  isEarlierInPart(voice, note) &&
  voice.note.key === note.key &&
  voice.zone.model.group === zone.group &&
  isRelease(voice.zone.model) === isRelease(zone) &&
  isStruck(voice.zone.model) === isStruck(zone);

function isInPool({ zone }: Voice, pool: number): boolean {
  const { voiceLimits } = zone.model;
  for (let i = 0; i < voiceLimits.length; i++) if (voiceLimits[i].pool === pool) return true;
  return false;
}

/** A note may have several layers, and counts once. */
function countNotesOnKey(voices: Voice[], count: number, note: Note, zone: Zone): number {
  let notes = 0;
  for (let i = 0; i < count; i++) {
    let isFirstLayer = isEarlierOnKey(voices[i], note, zone);
    for (let j = 0; isFirstLayer && j < i; j++)
      isFirstLayer =
        voices[j].note.serial !== voices[i].note.serial || !isEarlierOnKey(voices[j], note, zone);
    if (isFirstLayer) notes++;
  }
  return notes;
}

function limitNotesOnKey(voices: Voice[], count: number, note: Note, zone: Zone, most: number): void {
  for (let notes = countNotesOnKey(voices, count, note, zone); notes >= most; notes--) {
    let least: Note | null = null;
    for (let i = 0; i < count; i++) {
      const other = voices[i].note;
      if (!isEarlierOnKey(voices[i], note, zone) || (zone.sparesLouder && other.velocity > note.velocity))
        continue;
      const isByVelocity = least && zone.sparesLouder && other.velocity !== least.velocity;
      if (!least || (isByVelocity ? other.velocity < least.velocity : other.serial < least.serial))
        least = other;
    }
    if (!least) return;
    for (let i = 0; i < count; i++)
      if (voices[i].note.serial === least.serial && isEarlierOnKey(voices[i], note, zone)) voices[i].choke();
  }
}

/** A note goes with all its layers in the pool. Those of the new one stay, even where they alone are too many. */
function limitPool(voices: Voice[], count: number, note: Note, { pool, voices: most }: VoiceLimit): void {
  for (;;) {
    let sounding = 0;
    let oldest = note.serial;
    for (let i = 0; i < count; i++) {
      if (!isInPart(voices[i], note) || !isInPool(voices[i], pool)) continue;
      sounding++;
      oldest = Math.min(oldest, voices[i].note.serial);
    }
    if (sounding < most || oldest === note.serial) return;
    for (let i = 0; i < count; i++)
      if (voices[i].note.serial === oldest && isInPart(voices[i], note) && isInPool(voices[i], pool))
        voices[i].choke();
  }
}

/** Applies the starting zone's choke group, its limit of notes on one key, and those of its pools. */
export function chokeEarlierNotes(voices: Voice[], count: number, note: Note, zone: Zone): void {
  for (let i = 0; i < count; i++) {
    if (voices[i].zone.model.chokedBy === zone.group && isEarlierInPart(voices[i], note)) voices[i].choke();
  }
  if (zone.notePolyphony !== null) limitNotesOnKey(voices, count, note, zone, zone.notePolyphony);
  for (let i = 0; i < zone.voiceLimits.length; i++) limitPool(voices, count, note, zone.voiceLimits[i]);
}
