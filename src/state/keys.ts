// The keys and wheels of the page itself, as played by pointers and the computer's keyboard.
import { create } from 'zustand';
import type { Instrument } from '../instrument/instrument';
import { keyPitchesOf } from '../instrument/tuning';
import { clamp, type MidiNote } from '../instrument/units';
import { bendMessage, CONTROLLER, STATUS } from '../midi/messages';
import { usePatch } from './patch';
import { playedChannels, sendMidi } from './performance';

interface Keys {
  /** The C under the first of the computer's keys. */
  baseNote: MidiNote;
  /** Of the computer's keys. A pointer's depends on where it lands. */
  velocity: number;
}

const MIDDLE_C = 60;
export const HIGHEST_BASE_NOTE = 108;
const VELOCITIES = [20, 40, 60, 80, 100, 127];
const RELEASE_VELOCITY = 64;

export const useKeys = create<Keys>(() => ({ baseNote: MIDDLE_C, velocity: 100 }));

/** The note under each finger, mouse button or computer key, by a name for it. */
const holders = new Map<string, MidiNote>();

export function releaseKey(holder: string): void {
  const note = holders.get(holder);
  if (note === undefined) return;
  holders.delete(holder);
  if (![...holders.values()].includes(note)) sendMidi([STATUS.noteOff, note, RELEASE_VELOCITY]);
}

/** A holder that moves on strikes its new key before it leaves the old one, which makes a slide legato. */
export function pressKey(holder: string, note: MidiNote, velocity: number): void {
  if (holders.get(holder) === note) return;
  if (![...holders.values()].includes(note)) sendMidi([STATUS.noteOn, note, velocity]);
  releaseKey(holder);
  holders.set(holder, note);
}

export function releaseAllKeys(): void {
  [...holders.keys()].forEach(releaseKey);
}

export function shiftOctave(octaves: number): void {
  useKeys.setState(({ baseNote }) => ({ baseNote: clamp(baseNote + 12 * octaves, 0, HIGHEST_BASE_NOTE) }));
}

export function shiftVelocity(steps: number): void {
  const index = VELOCITIES.indexOf(useKeys.getState().velocity) + steps;
  useKeys.setState({ velocity: VELOCITIES[clamp(index, 0, VELOCITIES.length - 1)] });
}

/** Channels that a wheel has moved and not yet brought back to rest. */
const moved = { bend: new Set<number>(), vibrato: new Set<number>() };

function turnWheel(channels: Set<number>, amount: number, message: (channel: number) => number[]): void {
  for (const channel of playedChannels()) channels.add(channel);
  channels.forEach((channel) => sendMidi(message(channel)));
  if (amount === 0) channels.clear();
}

/** From −1 to 1. */
export function turnPitchWheel(amount: number): void {
  turnWheel(moved.bend, amount, (channel) => bendMessage(channel, amount));
}

/** From 0 to 1. */
export function turnVibratoWheel(amount: number): void {
  const value = Math.round(127 * amount);
  turnWheel(moved.vibrato, value, (channel) => [STATUS.controller | channel, CONTROLLER.modulation, value]);
}

/** Whether each of the 128 keys has a zone: its own, or one at the pitch that the tuning gives it. */
export function mappedKeys({ zones, tuning }: Pick<Instrument, 'zones' | 'tuning'>): boolean[] {
  const mapped = Array<boolean>(128).fill(false);
  for (const { keys, trigger } of zones)
    if (trigger !== 'controller') mapped.fill(true, keys[0], keys[1] + 1);
  if (!tuning) return mapped;
  return keyPitchesOf(tuning).map(
    (pitch, key) => !Number.isNaN(pitch) && (mapped[key] || mapped[Math.round(pitch)] === true),
  );
}

/** Of the octaves in which the most keys sound, the nearest to the player's own choice. */
function playableBaseNote(instrument: Instrument, wanted: MidiNote): MidiNote {
  const mapped = mappedKeys(instrument);
  const count = (base: MidiNote): number => mapped.slice(base, base + 12).filter(Boolean).length;
  const bases = Array.from({ length: HIGHEST_BASE_NOTE / 12 + 1 }, (_, octave) => 12 * octave);
  return bases.sort((a, b) => count(b) - count(a) || Math.abs(a - wanted) - Math.abs(b - wanted))[0];
}

/** Where the keys stood before a drum kit or a bass drew them away, and where it put them. */
let detour: { from: MidiNote; to: MidiNote } | null = null;

usePatch.subscribe(({ patch, workId }, before) => {
  if (workId === before.workId) return;
  const { baseNote } = useKeys.getState();
  const from = detour?.to === baseNote ? detour.from : baseNote;
  detour = { from, to: playableBaseNote(patch.instrument, from) };
  useKeys.setState({ baseNote: detour.to });
});
