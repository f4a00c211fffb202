// A pad is all the zones on one key. These edits leave every other key sounding as it did.
import { addLayer } from '../add-zones';
import type { Instrument, Program } from '../instrument';
import { clamp, type Cents, type Decibels, type MidiNote, type Range } from '../units';
import type { Zone } from '../zone';
import { changeZones, copyOfZone, removeZones } from '../zone-edits';
import { inRange } from '../zone-lookup';
import { hasOneKey } from './kit';

export interface PadSettings {
  /** Of its loudest zone. */
  gainDb: Decibels;
  /** Midway between its outermost zones. */
  pan: number;
  /** Of its first zone. */
  tuneCents: Cents;
  reverse: boolean;
  /** Pads in one group cut each other off. 0 is none. */
  chokeGroup: number;
}

/** Zones that lie apart stop this short of a side, so that they part again when the pad comes back. */
const WIDEST_PAN = 1 - 1e-6;

const isOnPad = (zone: Zone, key: MidiNote): boolean =>
  zone.trigger !== 'controller' && inRange(key, zone.keys);

export const zonesOfPad = (zones: Zone[], key: MidiNote): Zone[] =>
  zones.filter((zone) => isOnPad(zone, key));

const idsOfPad = ({ zones }: Instrument, key: MidiNote): string[] =>
  zonesOfPad(zones, key).map(({ id }) => id);

/** `zones` must not be empty. */
export function settingsOf(zones: Zone[]): PadSettings {
  const pans = zones.map(({ pan }) => pan);
  const choked = zones.find(({ chokedBy }) => chokedBy);
  return {
    gainDb: Math.max(...zones.map(({ gainDb }) => gainDb)),
    pan: (Math.min(...pans) + Math.max(...pans)) / 2,
    tuneCents: zones[0].tuneCents,
    reverse: zones.every(({ reverse }) => reverse),
    chokeGroup: choked?.chokedBy ?? zones[0].group,
  };
}

/** Cuts the zones that reach past the key in up to three. The key's part keeps the id, so its note follows. */
function isolate(instrument: Instrument, key: MidiNote): Instrument {
  const zones = instrument.zones.flatMap((zone): Zone[] => {
    if (!isOnPad(zone, key) || hasOneKey(zone)) return [zone];
    const part = (keys: Range): Zone[] => (keys[0] <= keys[1] ? [{ ...copyOfZone(zone), keys }] : []);
    return [
      ...part([zone.keys[0], key - 1]),
      { ...zone, keys: [key, key] },
      ...part([key + 1, zone.keys[1]]),
    ];
  });
  return { ...instrument, zones };
}

/** As a stereo track's balance does, it narrows the zones' spread towards a side. */
function movedPan(pan: number, from: number, to: number): number {
  if (pan === from) return to;
  const centre = clamp(to, -WIDEST_PAN, WIDEST_PAN);
  return clamp(centre + ((pan - from) * (1 - Math.abs(centre))) / (1 - Math.abs(from)), -1, 1);
}

/** Layers and microphones keep their differences in level, place and tuning. */
export function setPad(instrument: Instrument, key: MidiNote, values: Partial<PadSettings>): Instrument {
  const zones = zonesOfPad(instrument.zones, key);
  if (zones.length === 0) return instrument;
  const was = settingsOf(zones);
  const { gainDb, pan, tuneCents, reverse, chokeGroup } = values;
  return changeZones(isolate(instrument, key), idsOfPad(instrument, key), (zone) => ({
    ...zone,
    ...(gainDb !== undefined && { gainDb: gainDb + (zone.gainDb - was.gainDb) }),
    ...(pan !== undefined && { pan: movedPan(zone.pan, was.pan, pan) }),
    ...(tuneCents !== undefined && { tuneCents: tuneCents + (zone.tuneCents - was.tuneCents) }),
    ...(reverse !== undefined && { reverse }),
    ...(chokeGroup !== undefined && { group: chokeGroup, chokedBy: chokeGroup || null }),
  }));
}

export function clearPad(instrument: Instrument, key: MidiNote): Instrument {
  const cleared = removeZones(isolate(instrument, key), idsOfPad(instrument, key));
  return { ...cleared, keyLabels: cleared.keyLabels.filter((label) => label.key !== key) };
}

/** The sound takes the key alone, and plays there to its end as it was recorded. */
export function putOnPad(instrument: Instrument, key: MidiNote, sound: Program): Instrument {
  const zones = sound.zones.map((zone): Zone => ({
    ...zone,
    keys: [key, key],
    root: key,
    rootFrom: 'default',
    loopMode: 'one-shot',
  }));
  return addLayer(clearPad(instrument, key), { ...sound, zones });
}

/** The key plays the sound as it was recorded, and the others play it higher and lower. */
export function rootedOn(sound: Instrument, key: MidiNote): Instrument {
  return { ...sound, zones: sound.zones.map((zone) => ({ ...zone, root: key, rootFrom: 'user' })) };
}
