// Tags, and the choking that is done with them.
import { groupBy } from '../../instrument/group-by';
import { newId } from '../../instrument/instrument';
import type { Zone } from '../../instrument/zone';
import type { Board } from './controls/board';
import type { Element } from './element';

/** A zone with the sample that it was made from. */
export interface Placed {
  sample: Element;
  zone: Zone;
}

export const SILENT_DB = -144;

/** A sample has those of its group too. */
export const tagsOf = (sample: Element): string[] => [
  ...new Set(sample.levels.flatMap((level) => level.list('tags'))),
];

const chokersOf = (sample: Element): string[] =>
  sample.giving('silencedByTags').list('silencedByTags').sort();

/** Silent, and over after one frame. */
const chokingZone = (zone: Zone, group: number): Zone => ({
  ...zone,
  ...{ id: newId(), group, chokedBy: null, voiceLimits: [], gainDb: SILENT_DB },
  ...{ end: zone.start + 1, loopMode: 'off', sources: [], stages: [], routes: [] },
});

/**
 * Each list of `silencedByTags` becomes a group, which the samples with any of its tags belong to. A zone has only one,
 * so a silent zone beside it stands in for each further one.
 */
export function withChoking(placed: Placed[], board: Board, check: (zoneCount: number) => void): Zone[] {
  const lists = [...new Set(placed.map(({ sample }) => String(chokersOf(sample))))].filter(Boolean);
  const groupOfList = new Map(lists.map((list, index) => [list, index + 1]));
  const groupsOfTag = groupBy(
    lists.flatMap((list, index) => list.split(',').map((tag) => ({ tag, group: index + 1 }))),
    ({ tag }) => tag,
  );
  const pools = new Map<string, number>();
  const zones: Zone[] = [];
  for (const { sample, zone } of placed) {
    const tags = tagsOf(sample);
    const [group = 0, ...further] = new Set(
      tags.flatMap((tag) => groupsOfTag.get(tag) ?? []).map((one) => one.group),
    );
    const seconds = board.saved(board.inherited(sample, 'silencingDecay', 0));
    const isReleased = sample.giving('silencingMode').word('silencingMode') === 'normal';
    const voiceLimits = tags.flatMap((tag) => {
      const voices = Math.round(board.saved(board.own(board.parts.tag(tag), 'polyphony', -1)));
      if (voices < 1) return [];
      pools.set(tag, pools.get(tag) ?? pools.size);
      return { pool: pools.get(tag) ?? 0, voices };
    });
    const chokedBy = groupOfList.get(String(chokersOf(sample))) ?? null;
    const chokeSeconds = seconds > 0 ? seconds : isReleased ? null : zone.chokeSeconds;
    check(zones.length + 1 + further.length);
    zones.push(
      { ...zone, group, chokedBy, chokeSeconds, voiceLimits },
      ...further.map((one) => chokingZone(zone, one)),
    );
  }
  return zones;
}
