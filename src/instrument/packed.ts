// An instrument as it is stored. Thousands of zones may have the same lists, which are then written once.
import type { Instrument } from './instrument';
import { textOfLists, type VoiceLists } from './voice';
import type { Zone } from './zone';

/** `voice` counts in its instrument's `voices`. */
export type PackedZone = Omit<Zone, keyof VoiceLists> & { voice: number };
export type PackedInstrument = Omit<Instrument, 'zones'> & { zones: PackedZone[]; voices: VoiceLists[] };

export function packInstrument(instrument: Instrument): PackedInstrument {
  const voices: VoiceLists[] = [];
  const indices = new Map<string, number>();
  const zones = instrument.zones.map(({ sources, stages, routes, ...zone }) => {
    const lists = { sources, stages, routes };
    const text = textOfLists(lists);
    const voice = indices.get(text) ?? voices.push(lists) - 1;
    indices.set(text, voice);
    return { ...zone, voice };
  });
  return { ...instrument, zones, voices };
}
