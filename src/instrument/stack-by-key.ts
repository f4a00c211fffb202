import { spreadByRoot } from './add-zones';
import { countDistinct, groupBy } from './group-by';
import { clamp, type Range } from './units';
import type { Zone } from './zone';
import { hullOf, stackZones, type Stacking } from './zone-edits';

const rootKey = ({ root }: Zone): number => Math.round(root);

/** Whether each zone has either the very same keys as another, or none of them. */
function lieInColumns(zones: Zone[]): boolean {
  const columns = [...groupBy(zones, ({ keys }) => `${keys}`).values()].map(([{ keys }]) => keys);
  columns.sort(([a], [b]) => a - b);
  return columns.length > 1 && columns.slice(1).every(([low], index) => low > columns[index][1]);
}

/** Hits that lie one to a key, or zones on top of each other that are too few to be layers of each root. */
function areOneStack(zones: Zone[]): boolean {
  if (lieInColumns(zones))
    return (
      zones.every(({ rootFrom }) => rootFrom === 'default') &&
      countDistinct(zones, ({ keys }) => keys[0]) === zones.length
    );
  const shareKey =
    Math.max(...zones.map(({ keys }) => keys[0])) <= Math.min(...zones.map(({ keys }) => keys[1]));
  const roots = countDistinct(zones, rootKey);
  return roots === 1 || (shareKey && zones.length < 2 * roots);
}

/** Each root gets the keys nearest to it, of those that the zones cover between them. */
function inColumnsByRoot(zones: Zone[]): Zone[] {
  const hull = hullOf(zones.map(({ keys }) => keys));
  const within = ([low, high]: Range): Range => [clamp(low, ...hull), clamp(high, ...hull)];
  return spreadByRoot(zones).map((zone) => ({ ...zone, keys: within(zone.keys) }));
}

/** Release samples, and each half of a stereo pair, sound beside the others and not in their place. */
const stackOf = ({ keys, trigger, pan }: Zone): string =>
  `${keys} ${trigger} ${Math.abs(pan) === 1 ? pan : 0}`;

const byLayerAndTurn = (a: Zone, b: Zone): number =>
  a.velocities[0] - b.velocities[0] || a.sequence.position - b.sequence.position || a.random[0] - b.random[0];

/**
 * Stacks the zones of each note. One stack takes the order of `zones`. Several keep their order as layers or turns,
 * and else take that of `listed`. Gives none if no note has more than one zone.
 */
export function stackByKey(zones: Zone[], stacking: Stacking, listed = zones): Zone[] {
  if (areOneStack(zones)) return stackZones(zones, stacking);
  const chosen = new Set(zones);
  const ordered = listed.filter((zone) => chosen.has(zone));
  const stacks = [...groupBy(lieInColumns(ordered) ? ordered : inColumnsByRoot(ordered), stackOf).values()];
  if (stacks.length === zones.length) return [];
  return stacks.flatMap((stack) => stackZones(stack.sort(byLayerAndTurn), stacking));
}
