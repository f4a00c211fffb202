import { groupBy } from '../../instrument/group-by';
import { clamp } from '../../instrument/units';
import type { Zone } from '../../instrument/zone';
import type { Element } from './element';
import type { Placed } from './tags';

const MODES = ['round_robin', 'random', 'true_random'];
const LONGEST = 10_000;

const modeOf = (sample: Element): string => sample.giving('seqMode').word('seqMode') ?? 'always';
const wholeOf = (sample: Element, name: string): number =>
  clamp(Math.round(sample.giving(name).number(name) ?? 0), 0, LONGEST);
const positionOf = ({ sample }: Placed): number => wholeOf(sample, 'seqPosition') || 1;

/** The samples that may take turns: those of one group, or, where groups have a position each, those of all such. */
function setsOf(placed: Placed[]): Placed[][] {
  const groups = [...groupBy(placed, ({ sample }) => sample.parent).values()].map((members) => ({
    members,
    positions: new Set(members.map(positionOf)),
  }));
  const isSpread = groups.some(({ positions }) => positions.size > 1 && !positions.has(1));
  const isWhole = ({ positions }: (typeof groups)[number]): boolean => positions.size > 1 && !isSpread;
  const rest = groups.filter((group) => !isWhole(group)).flatMap(({ members }) => members);
  const alike = groupBy(rest, ({ zone }) =>
    JSON.stringify([zone.trigger, zone.controllerRanges, zone.startedBy]),
  );
  return [...groups.filter(isWhole).map(({ members }) => members), ...alike.values()];
}

function turnsOf(mode: string, position: number, length: number): Partial<Zone> {
  const isDrawn = mode === 'true_random' || (mode === 'random' && length < 3);
  if (isDrawn) return { random: [Math.min(1, (position - 1) / length), Math.min(1, position / length)] };
  return { sequence: { position, length, ...(mode === 'random' && { isShuffled: true }) } };
}

/** Where no length is given, it is the highest position among the samples on the same key and velocity. */
export function withRoundRobins(placed: Placed[]): Placed[] {
  const turns = new Map<Placed, Partial<Zone>>();
  const highest = new Uint16Array(128 * 128);
  for (const set of setsOf(placed.filter(({ sample }) => MODES.includes(modeOf(sample))))) {
    highest.fill(0);
    const sorted = set
      .map((one) => ({ one, position: positionOf(one) }))
      .sort((a, b) => a.position - b.position);
    for (const { one, position } of sorted) {
      const { keys, velocities } = one.zone;
      for (let key = keys[0]; key <= keys[1]; key++)
        highest.fill(position, 128 * key + velocities[0], 128 * key + velocities[1] + 1);
    }
    for (const { one, position } of sorted) {
      const [key, velocity] = [one.zone.keys, one.zone.velocities].map(([low, high]) => (low + high) >> 1);
      const length = wholeOf(one.sample, 'seqLength') || highest[128 * key + velocity];
      turns.set(one, turnsOf(modeOf(one.sample), position, length));
    }
  }
  return placed.map((one) => (turns.has(one) ? { ...one, zone: { ...one.zone, ...turns.get(one) } } : one));
}
