// Which keys lie under the sixteen pads. A bank goes by its first key, which is the pad at the bottom left.
import type { MidiNote } from '../units';
import { isStruck, type Zone } from '../zone';
import { KEY_LIMITS } from '../zone-edits';
import { inRange } from '../zone-lookup';

export const PADS_ACROSS = 4;
export const PADS_IN_BANK = 16;
/** As on pad controllers, and where General MIDI has its kick. */
export const USUAL_BANK: MidiNote = 36;

/** A bank at either end of the keyboard has fewer than sixteen. */
export const keysOfBank = (bank: MidiNote): MidiNote[] =>
  Array.from({ length: PADS_IN_BANK }, (_, pad) => bank + pad).filter((key) => inRange(key, KEY_LIMITS));

/** The bank that holds `key`, of those that lie in step with `anyBank`. */
export const bankOf = (key: MidiNote, anyBank: MidiNote): MidiNote =>
  anyBank + PADS_IN_BANK * Math.floor((key - anyBank) / PADS_IN_BANK);

/** In rising order. */
export function soundingKeys(zones: Zone[]): MidiNote[] {
  const sounds = Array<boolean>(128).fill(false);
  for (const zone of zones) if (isStruck(zone)) sounds.fill(true, zone.keys[0], zone.keys[1] + 1);
  return [...sounds.keys()].filter((key) => sounds[key]);
}

const banksHolding = (keys: MidiNote[], anyBank: MidiNote): MidiNote[] => [
  ...new Set(keys.map((key) => bankOf(key, anyBank))),
];

/** The bank to show first: the usual one, unless the kit lies elsewhere or fits on one bank of its own. */
export function homeBank(keys: MidiNote[]): MidiNote {
  const usual = banksHolding(keys, USUAL_BANK);
  if (keys.length === 0) return USUAL_BANK;
  const fitsBetter = usual.length > 1 && banksHolding(keys, keys[0]).length === 1;
  return usual.includes(USUAL_BANK) && !fitsBetter ? USUAL_BANK : keys[0];
}

/** Those with a sound, and a spare one once the last pad of the last is taken. */
export function banksOf(keys: MidiNote[], home: MidiNote): MidiNote[] {
  const next = Math.min((keys.at(-1) ?? home) + 1, KEY_LIMITS[1]);
  return banksHolding([home, ...keys, next], home).sort((a, b) => a - b);
}

/** "A" for the bank that is shown first, and on from there. Those under it come last, as on a dial. */
export function bankLetter(bank: MidiNote, home: MidiNote): string {
  const all = banksHolding([...Array(128).keys()], home);
  return String.fromCharCode(65 + ((all.indexOf(bank) - all.indexOf(home) + all.length) % all.length));
}

/** "A1" to "A16", "B1"… */
export function padNumber(key: MidiNote, home: MidiNote): string {
  const bank = bankOf(key, home);
  return `${bankLetter(bank, home)}${key - bank + 1}`;
}
