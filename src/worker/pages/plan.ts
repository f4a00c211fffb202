// Programs as the engine has them, or is to have them, and the way from the one to the other.
import type { SourceSpec, ZoneEntry } from '../../../worklet/engine/library/library';
import { layoutOf, type SourceLayout } from '../../../worklet/engine/pages/layout';
import type { Program } from '../../instrument/instrument';
import type { Sample } from '../../instrument/sample';
import { unrollingOf } from '../../instrument/unrolling';
import { textOfLists } from '../../instrument/voice';
import type { Zone } from '../../instrument/zone';
import { sampleKey } from '../sample-reader';
import { inBatches, type LibraryLink } from './library-link';

const ZONES_PER_BATCH = 32;
const SOURCES_PER_BATCH = 64;

/** Zones whose sample and unrolling are equal share one. */
export interface PlannedSource extends SourceSpec {
  key: string;
  sample: Sample;
  layout: SourceLayout;
}

export interface PlannedZone {
  zone: Zone;
  source: PlannedSource;
  /** With `lists`, which many zones share: what tells a changed zone from an unchanged one. */
  signature: string;
  lists: string;
}

export interface Plan {
  program: Program;
  zones: Map<string, PlannedZone>;
  curvesSignature: string;
}

/** By preset. */
export type Plans = Map<number, Plan>;

let lastSourceId = 0;

/** The longest sample has fewer pages than this leaves room for. */
export const pageKey = (sourceId: number, page: number): number => sourceId * 2 ** 21 + page;

/** `sources` has those that are known, by key, and is given the new ones. */
export async function planOf(
  program: Program,
  sources: Map<string, PlannedSource>,
  step: () => Promise<void>,
): Promise<Plan> {
  const plan: Plan = { program, zones: new Map(), curvesSignature: JSON.stringify(program.curves) };
  for (const zone of program.zones) {
    if (plan.zones.size % ZONES_PER_BATCH === 0) await step();
    const sample = program.samples[zone.sampleId];
    const { sampleRate, channelCount } = sample;
    const unrolling = unrollingOf(zone, sample);
    const key = `${sampleKey(sample)} ${sampleRate} ${JSON.stringify(unrolling)}`;
    const source = sources.get(key) ?? {
      ...{ id: ++lastSourceId, key, sample, sampleRate, channelCount, unrolling },
      layout: layoutOf(unrolling, channelCount),
    };
    sources.set(key, source);
    const signature = `${source.id} ${JSON.stringify({ ...zone, sources: 0, stages: 0, routes: 0 })}`;
    plan.zones.set(zone.id, { zone, source, signature, lists: textOfLists(zone) });
  }
  return plan;
}

export const sourcesOf = (plans: Plans): Set<PlannedSource> =>
  new Set([...plans.values()].flatMap((plan) => [...plan.zones.values()].map(({ source }) => source)));

/** Gives an engine that has `before` what it lacks of `plans`, ready to be committed. */
export async function stage(
  library: LibraryLink,
  plans: Plans,
  before: Plans,
  step: (fraction: number) => Promise<void>,
): Promise<void> {
  const present = sourcesOf(before);
  const specs = [...sourcesOf(plans)]
    .filter((source) => !present.has(source))
    .map(({ id, sampleRate, channelCount, unrolling }) => ({ id, sampleRate, channelCount, unrolling }));
  const changed = [...plans].filter(([preset, plan]) => plan !== before.get(preset));
  const total = changed.reduce((sum, [, plan]) => sum + plan.zones.size, specs.length);
  let done = 0;
  await inBatches(specs, SOURCES_PER_BATCH, async (batch) => {
    await library.addSources(batch);
    await step((done += batch.length) / total);
  });
  for (const [preset, plan] of changed) {
    const old = before.get(preset);
    const known = old?.curvesSignature === plan.curvesSignature ? old.zones : undefined;
    const entries = [...plan.zones].map(([id, { zone, source, signature, lists }]): ZoneEntry =>
      known?.get(id)?.signature === signature && known.get(id)?.lists === lists
        ? id
        : { zone, sourceId: source.id },
    );
    await library.beginProgram(preset, plan.program.curves);
    await inBatches(entries, ZONES_PER_BATCH, async (batch) => {
      await library.addZones(preset, batch);
      await step((done += batch.length) / total);
    });
  }
  while (!(await library.makeRoom()));
}
