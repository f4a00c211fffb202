// Slices are ordinary zones: one-shots of one sample, one to a key. Nothing else about them is stored.
import type { Instrument, KeyLabel } from '../instrument';
import type { MidiNote } from '../units';
import type { Zone } from '../zone';

export const sliceLabel = (index: number): string => `Slice ${index + 1}`;

export const isSliceLabel = ({ label }: KeyLabel): boolean => /^Slice \d+$/.test(label);

export const keyOf = (slice: Zone): MidiNote => slice.keys[0];

/** In the order of the recording. There are none if its zones only play it from the same place on several keys. */
export function slicesOf(
  { zones, keyLabels }: Pick<Instrument, 'zones' | 'keyLabels'>,
  sampleId: string,
): Zone[] {
  const labelled = new Set(keyLabels.filter(isSliceLabel).map(({ key }) => key));
  const [keys, starts] = [new Set<MidiNote>(), new Set<number>()];
  const slices = zones.filter((zone) => {
    if (zone.sampleId !== sampleId || zone.keys[0] !== zone.keys[1]) return false;
    if (zone.loopMode !== 'one-shot' && !labelled.has(keyOf(zone))) return false;
    // A copy of a slice is a layer on it, and no slice of its own.
    if (keys.has(keyOf(zone)) || starts.has(zone.start)) return false;
    keys.add(keyOf(zone));
    starts.add(zone.start);
    return true;
  });
  const isSliced = slices.length > 1 || slices.some((slice) => labelled.has(keyOf(slice)));
  return isSliced ? slices.sort((a, b) => a.start - b.start) : [];
}
