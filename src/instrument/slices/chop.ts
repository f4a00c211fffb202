// Turns a zone into slices, slices into others, and slices back into a zone.
import { newId, withoutUnplayedSamples, type Instrument } from '../instrument';
import { isHit } from '../pads/kit';
import type { Frames, MidiNote, Seconds } from '../units';
import { neutralZone, type Zone } from '../zone';
import { KEY_LIMITS } from '../zone-edits';
import { inRange } from '../zone-lookup';
import type { Cut, Region } from './cuts';
import { isSliceLabel, keyOf, sliceLabel, slicesOf } from './slices';

export const FIRST_SLICE_KEY: MidiNote = 36;
export const MOST_SLICES = KEY_LIMITS[1] - FIRST_SLICE_KEY + 1;

const FADE_OUT: Seconds = 0.005;
/** A slice that is cut again this near to its start is the same slice, and keeps its settings. */
const SAME_SLICE: Seconds = 0.015;
/** A zone that keeps clear of these keys leaves room for a break. */
const NEEDED_KEYS = 32;

const SETTINGS = ['gainDb', 'pan', 'tuneCents', 'reverse', 'group', 'chokedBy'] as const;

/** What all of these zones have in common, for one that comes after them. */
function sharedSettings([first, ...others]: Zone[]): Partial<Zone> {
  const shared = SETTINGS.filter((field) => others.every((zone) => zone[field] === first[field]));
  return Object.fromEntries(shared.map((field) => [field, first[field]]));
}

/** The loop is not played, but has to lie within the zone. */
export function spanning(zone: Zone, start: Frames, end: Frames): Zone {
  if (start === zone.start && end === zone.end) return zone;
  return { ...zone, start, end, loop: { ...zone.loop, start, end } };
}

/** The zones that go when this one is first chopped. Drums stay, and so do notes if none lies in the slices' way. */
export function displacedBy({ zones }: Instrument, chopped: Zone): Zone[] {
  const notes = zones.filter((zone) => zone.id !== chopped.id && !isHit(zone));
  const isInTheWay = ({ keys }: Zone): boolean =>
    keys[1] >= FIRST_SLICE_KEY && keys[0] < FIRST_SLICE_KEY + NEEDED_KEYS;
  return notes.some(isInTheWay) ? notes : [];
}

/** What new slices of this zone take the place of: its fellow slices, or itself with whatever is in their way. */
function replacedBy(instrument: Instrument, zone: Zone): Zone[] {
  const slices = slicesOf(instrument, zone.sampleId);
  return slices.length > 0 ? slices : [zone, ...displacedBy(instrument, zone)];
}

/** The keys that slices of this zone would lie on. They go round those that other sounds have. */
export function keysForSlices(instrument: Instrument, zone: Zone): MidiNote[] {
  const own = slicesOf(instrument, zone.sampleId).map(keyOf);
  const replaced = new Set(replacedBy(instrument, zone));
  const others = instrument.zones.filter((other) => !replaced.has(other));
  const first = own.length > 0 ? Math.min(...own) : FIRST_SLICE_KEY;
  return Array.from({ length: KEY_LIMITS[1] - first + 1 }, (_, index) => first + index).filter(
    (key) => own.includes(key) || !others.some(({ keys }) => inRange(key, keys)),
  );
}

/** The labels of keys that fall silent go with them. */
function replaced(instrument: Instrument, old: Zone[], zones: Zone[]): Instrument {
  const ids = old.map(({ id }) => id);
  const staying = instrument.zones.filter(({ id }) => !ids.includes(id));
  const place = instrument.zones.findIndex(({ id }) => ids.includes(id));
  const isOn = (key: MidiNote) => (zone: Zone) => inRange(key, zone.keys);
  return withoutUnplayedSamples({
    ...instrument,
    zones: staying.toSpliced(place, 0, ...zones),
    keyLabels: instrument.keyLabels.filter(({ key }) => staying.some(isOn(key)) || !old.some(isOn(key))),
  });
}

/** Puts `slices` on keys in their order, and numbers them. A name that a slice was given moves with it. */
export function withSlices(instrument: Instrument, zone: Zone, slices: Zone[]): Instrument {
  const keys = keysForSlices(instrument, zone);
  const old = replacedBy(instrument, zone);
  const placed = slices.map((slice, index): Zone => {
    const key = keys[index];
    return { ...slice, keys: [key, key], root: slice.root + key - keyOf(slice) };
  });
  const labels = slices.map(({ id }, index) => {
    const before = old.find((slice) => slice.id === id);
    const given = instrument.keyLabels.find(
      (one) => before && one.key === keyOf(before) && !isSliceLabel(one),
    );
    return { key: keys[index], label: given?.label ?? sliceLabel(index) };
  });
  const edited = replaced(instrument, old, placed);
  const otherLabels = edited.keyLabels.filter(({ key }) => !labels.some((label) => label.key === key));
  return { ...edited, keyLabels: [...otherLabels, ...labels] };
}

export const sliceFadeOut = (sampleRate: number): Frames => Math.round(FADE_OUT * sampleRate);

/** Cuts a zone into slices, or its sample's slices anew. There must be a key for each cut. */
export function chop(
  instrument: Instrument,
  zone: Zone,
  cuts: Cut[],
  { end, sampleRate }: Region,
): Instrument {
  const old = slicesOf(instrument, zone.sampleId);
  const fresh: Zone = {
    ...neutralZone('', zone.sampleId, instrument.samples[zone.sampleId]),
    ...(old.length > 0 ? sharedSettings(old) : { gainDb: zone.gainDb, pan: zone.pan, reverse: zone.reverse }),
    keys: [FIRST_SLICE_KEY, FIRST_SLICE_KEY],
    root: FIRST_SLICE_KEY,
    keyTrackingCents: 0,
    loopMode: 'one-shot',
    endFade: sliceFadeOut(sampleRate),
  };
  const unclaimed = new Set(old);
  const slices = cuts.map(({ frame, fade }, index) => {
    const same = [...unclaimed].find(({ start }) => Math.abs(start - frame) <= SAME_SLICE * sampleRate);
    if (same) unclaimed.delete(same);
    const slice = {
      ...(same ?? { ...fresh, id: newId() }),
      ...(same?.start !== frame && { startFade: fade }),
    };
    return spanning(slice, frame, cuts[index + 1]?.frame ?? end);
  });
  return withSlices(instrument, zone, slices);
}

/** One zone in place of a sample's slices: on every key if nothing else is there, and otherwise on their first. */
export function unchop(instrument: Instrument, sampleId: string, { start, end }: Region): Instrument {
  const slices = slicesOf(instrument, sampleId);
  if (slices.length === 0) return instrument;
  const key = keyOf(slices[0]);
  const whole: Zone = {
    ...neutralZone(newId(), sampleId, instrument.samples[sampleId]),
    ...sharedSettings(slices),
    ...(slices.length < instrument.zones.length && { keys: [key, key], root: key, loopMode: 'one-shot' }),
  };
  return replaced(instrument, slices, [spanning(whole, start, end)]);
}
