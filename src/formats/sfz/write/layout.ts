// Sorts regions under headers, in their order. What all under a header say is said there, once.
import { groupBy } from '../../../instrument/group-by';
import type { VoiceLimit } from '../../../instrument/zone';
import type { Losses } from '../../export/losses';
import type { Region } from './region';
import { put, type Opcodes } from './values';

const LONGEST_LINE = 110;

export function headerText(name: string, opcodes: Opcodes): string {
  const lines = [`<${name}>`];
  for (const [opcode, value] of opcodes) {
    const last = lines[lines.length - 1];
    // A label runs to the end of its line.
    const hasRoom = last.length + opcode.length + value.length < LONGEST_LINE && !/label\w*=/.test(last);
    if (hasRoom) lines[lines.length - 1] += ` ${opcode}=${value}`;
    else lines.push(`  ${opcode}=${value}`);
  }
  return lines.join('\n');
}

/** `polyphony` counts a whole group where its header names one, so `group` is never moved up beside it. */
function takeCommon(regions: Region[]): Opcodes {
  const common = [...regions[0].opcodes].filter(
    ([name, value]) => name !== 'group' && regions.every(({ opcodes }) => opcodes.get(name) === value),
  );
  for (const { opcodes } of regions) for (const [name] of common) opcodes.delete(name);
  return new Map(common);
}

function runsOf(regions: Region[], keyOf: (region: Region) => unknown): Region[][] {
  const runs: Region[][] = [];
  regions.forEach((region, index) => {
    if (index > 0 && keyOf(region) === keyOf(regions[index - 1])) runs[runs.length - 1].push(region);
    else runs.push([region]);
  });
  return runs;
}

/** For each region, the limits that its headers state, from the top down. Those of a `group` go into the region. */
function nestedLimits(
  regions: Region[],
  losses: Losses,
): { overall: number | null; nested: Map<Region, VoiceLimit[]> } {
  const memberships = regions.flatMap((region, index) =>
    region.zone.voiceLimits.map((limit) => ({ region, index, limit })),
  );
  const groups = groupBy(regions, ({ zone }) => zone.group);
  const nested = new Map(regions.map((region): [Region, VoiceLimit[]] => [region, []]));
  let overall: number | null = null;
  const pools = [...groupBy(memberships, ({ limit }) => limit.pool).values()].sort(
    (a, b) => b.length - a.length,
  );
  for (const members of pools) {
    const [{ region: first, limit, index }] = members;
    const { group } = first.zone;
    const isGroup =
      group !== 0 &&
      members.length === groups.get(group)?.length &&
      members.every(({ region }) => region.zone.group === group);
    const depth = nested.get(first)?.length ?? 0;
    const isRun = members.every(
      (member, place) =>
        member.index === index + place &&
        nested.get(member.region)?.at(-1)?.pool === nested.get(first)?.at(-1)?.pool,
    );
    if (members.length === regions.length && overall === null) overall = limit.voices;
    else if (isGroup && !first.own.has('polyphony'))
      for (const { region, limit } of members)
        region.own = new Map([['polyphony', String(limit.voices)], ...region.own]);
    else if (isRun && depth < 2) for (const { region, limit } of members) nested.get(region)?.push(limit);
    else losses.add('A limit on how many voices of some zones may sound together.');
  }
  return { overall, nested };
}

/** `global` is added to what all regions have in common. */
export function layOut(
  regions: Region[],
  global: Opcodes,
  losses: Losses,
  commentOf: (region: Region) => string[],
): string[] {
  const { overall, nested } = nestedLimits(regions, losses);
  const limitAt = (depth: number) => (region: Region) => nested.get(region)?.[depth];
  const limited = (opcodes: Opcodes, voices: number | null | undefined): Opcodes => {
    put(opcodes, 'polyphony', voices ?? null);
    return opcodes;
  };
  const lines = [headerText('global', limited(new Map([...global, ...takeCommon(regions)]), overall))];
  const hasMasters = [...nested.values()].some((limits) => limits.length > 0);
  for (const master of runsOf(regions, (region) => limitAt(0)(region)?.pool)) {
    if (hasMasters)
      lines.push('', headerText('master', limited(takeCommon(master), limitAt(0)(master[0])?.voices)));
    for (const group of runsOf(master, (region) => limitAt(1)(region)?.pool ?? region.voice)) {
      lines.push('', headerText('group', limited(takeCommon(group), limitAt(1)(group[0])?.voices)));
      for (const region of group)
        lines.push(...commentOf(region), headerText('region', new Map([...region.opcodes, ...region.own])));
    }
  }
  return lines;
}
