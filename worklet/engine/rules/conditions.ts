// Whether a note meets what a zone asks of it.
import type { Range } from '../../../src/instrument/units';
import type { KeySwitch, Zone } from '../../../src/instrument/zone';
import { placeOnTurn } from '../modulation/turns';
import type { Note } from '../voice/note';
import { isInRange } from './pedals';

/** A note's random number is one of so many. */
export const DRAW_STEPS = 1 << 24;

/** What is not the note's own. */
export interface Occasion {
  /** From 0. */
  turn: number;
  draw: number;
  lastSwitch: number | null;
}

export const isIn = (range: Range, value: number): boolean => value >= range[0] && value <= range[1];

function isSwitchedOn(
  { last, down, up, previous }: KeySwitch,
  { channel }: Note,
  lastSwitch: number | null,
): boolean {
  return (
    (previous === null || previous === channel.keys.lastSounded) &&
    (!last || (lastSwitch !== null && isIn(last, lastSwitch))) &&
    (down === null || channel.keys.isDown(down)) &&
    (up === null || !channel.keys.isDown(up))
  );
}

export function accepts(zone: Zone, note: Note, { turn, draw, lastSwitch }: Occasion): boolean {
  const { velocities, sequence, random, keySwitch, controllerRanges } = zone;
  const hasKey = zone.trigger !== 'controller';
  if (hasKey && !isIn(velocities, note.velocity)) return false;
  if (placeOnTurn(sequence, turn, note.key) !== sequence.position - 1) return false;
  if (draw < random[0] * DRAW_STEPS || draw >= random[1] * DRAW_STEPS) return false;
  for (let i = 0; i < controllerRanges.length; i++) if (!isInRange(controllerRanges[i], note)) return false;
  if (hasKey && keySwitch?.keys && isIn(keySwitch.keys, note.key)) return false;
  return !keySwitch || isSwitchedOn(keySwitch, note, lastSwitch);
}
