// The pad controls and the editors above them show the same sound: the one that was struck or selected last.
import { hasOneKey } from '../../instrument/pads/kit';
import { zonesOfPad } from '../../instrument/pads/pad-edits';
import type { MidiNote } from '../../instrument/units';
import { isStruck } from '../../instrument/zone';
import { zonesWithIds } from '../../instrument/zone-lookup';
import { drawAtPace } from '../pace';
import { usePatch } from '../patch';
import { selectZones, useSelection } from '../selection';
import { useView } from '../view';
import { choosePad, onStrike, usePads } from './pads';

function selectPad(key: MidiNote): void {
  const zones = zonesOfPad(usePatch.getState().patch.instrument.zones, key).filter(isStruck);
  const [selectedId] = useSelection.getState().zoneIds;
  // The Zones tab has a switch of its own for this, since a selection there can take long to make.
  if (zones.length === 0 || useView.getState().tab === 'zones' || zones.some(({ id }) => id === selectedId))
    return;
  selectZones([zones.reduce((one, other) => (other.velocities[1] > one.velocities[1] ? other : one)).id]);
}

function followSelection(id: string, idBefore: string): void {
  const [zone, before] = zonesWithIds(usePatch.getState().patch.instrument.zones, [id, idBefore]);
  // If the zone before has gone, this one was not chosen by anybody.
  if (id !== idBefore && before && hasOneKey(zone) && zone.keys[0] !== usePads.getState().current)
    choosePad(zone.keys[0]);
}

/** While `isHeld`, a control is being dragged, and stays with its sound whatever the other hand plays. */
export function followPlayer(isHeld: () => boolean): () => void {
  let struck: MidiNote;
  const show = (): void => {
    usePads.setState({ current: struck });
    selectPad(struck);
  };
  const stopStrikes = onStrike((key) => {
    if (isHeld()) return;
    struck = key;
    drawAtPace(show);
  });
  const stopSelection = useSelection.subscribe(({ zoneIds }, before) =>
    followSelection(zoneIds[0], before.zoneIds[0]),
  );
  return () => {
    stopStrikes();
    stopSelection();
  };
}
