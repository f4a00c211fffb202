// Which instruments are played from pads.
import type { Instrument, Program } from '../instrument';
import { DRUM_BANK } from '../presets';
import { isStruck, type Zone } from '../zone';

/** A kit may have a few melodic keys, such as a cowbell that is spread over an octave. */
const LEAST_SHARE_OF_HITS = 0.6;

export const hasOneKey = ({ keys }: Zone): boolean => keys[0] === keys[1];

/** A sound that is struck, where others are notes that are held. */
export const isHit = (zone: Zone): boolean =>
  hasOneKey(zone) &&
  (zone.loopMode === 'one-shot' || zone.keyTrackingCents === 0 || zone.rootFrom === 'default');

function countKeys(zones: Zone[]): number {
  const keys = new Uint8Array(128);
  for (const zone of zones) keys.fill(1, zone.keys[0], zone.keys[1] + 1);
  return keys.reduce((count, isUsed) => count + isUsed, 0);
}

/** Many libraries let their drums ring by a long release, and only the names tell them from notes. */
const namesDrums = ({ samples }: Program): boolean =>
  [/kick|kdrum|bass.?drum/i, /snare/i].every((drum) =>
    Object.values(samples).some(({ name }) => drum.test(name)),
  );

/** Slices are a kit too. */
export function isKit(instrument: Instrument): boolean {
  const { bank, zones } = instrument;
  if (bank?.presets[bank.selected]?.bank === DRUM_BANK) return true;
  const struck = zones.filter(isStruck);
  const hits = struck.filter(namesDrums(instrument) ? hasOneKey : isHit);
  return countKeys(hits) > LEAST_SHARE_OF_HITS * countKeys(struck);
}
