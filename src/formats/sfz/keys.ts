// What a library says about its keyboard as a whole.
import type { KeyLabel } from '../../instrument/instrument';
import type { MidiNote } from '../../instrument/units';
import { isStruck, type Zone } from '../../instrument/zone';
import { LONGEST_LABEL } from '../library/limits';
import { keyAt } from './conditions';
import type { Region, SfzDocument } from './parse';

/** Without `sw_default` a library would be silent until a switch is found, so its lowest is on. */
export function defaultKeySwitch(regions: Region[], zones: Zone[]): MidiNote | null {
  const stated = regions.map((region) => keyAt(region, 'sw_default')).findLast((key) => key !== undefined);
  const lowest = zones.reduce((low, { keySwitch }) => Math.min(low, keySwitch?.last?.[0] ?? low), Infinity);
  const needsSwitch = zones.every((zone) => zone.keySwitch?.last || !isStruck(zone));
  return stated ?? (needsSwitch && lowest < Infinity ? lowest : null);
}

export function readKeyLabels({ regions, control }: SfzDocument): KeyLabel[] {
  const labels = new Map<MidiNote, string>();
  const keyOffset = regions[0]?.keyOffset ?? 0;
  for (const [key, label] of control.texts('label_key')) if (label) labels.set(key + keyOffset, label);
  for (const region of regions) {
    const label = region.opcodes.text('sw_label');
    const key = keyAt(region, 'sw_last') ?? keyAt(region, 'sw_lolast') ?? keyAt(region, 'sw_down');
    if (label && key !== undefined && !labels.has(key)) labels.set(key, label);
  }
  return [...labels]
    .filter(([key]) => key >= 0 && key < 128)
    .sort(([one], [other]) => one - other)
    .map(([key, label]) => ({ key, label: label.slice(0, LONGEST_LABEL) }));
}
