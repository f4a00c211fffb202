import { create } from 'zustand';
import type { Instrument } from '../instrument/instrument';
import type { Zone } from '../instrument/zone';
import { zonesAt, zonesWithIds } from '../instrument/zone-lookup';
import { usePatch } from './patch';

interface Selection {
  /** The zones that edits act on. The first is the current one, whose values are shown. */
  zoneIds: string[];
  /** Whether playing a note in the Sample or Zones tab selects its zone. */
  follows: boolean;
}

export const useSelection = create<Selection>(() => ({ zoneIds: [], follows: false }));

export function selectZones(zoneIds: string[]): void {
  useSelection.setState({ zoneIds });
}

export function useCurrentZone(): Zone | undefined {
  const id = useSelection((state) => state.zoneIds[0]);
  return usePatch((state) => state.patch.instrument.zones.find((zone) => zone.id === id));
}

/** In the order in which they were selected. */
export function selectedZones(): Zone[] {
  return zonesWithIds(usePatch.getState().patch.instrument.zones, useSelection.getState().zoneIds);
}

/** An instrument with zones always has one selected: at first, the one under middle C. */
function keepValid({ zones }: Instrument): void {
  const kept = selectedZones();
  if (kept.length > 0 && kept.length === useSelection.getState().zoneIds.length) return;
  const chosen = kept.length > 0 ? kept : [...zonesAt(zones, 60, 100), ...zones].slice(0, 1);
  selectZones(chosen.map((zone) => zone.id));
}

keepValid(usePatch.getState().patch.instrument);
usePatch.subscribe(({ patch }, before) => {
  if (patch.instrument.zones !== before.patch.instrument.zones) keepValid(patch.instrument);
});
