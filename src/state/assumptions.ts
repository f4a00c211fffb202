// What was assumed about loose samples: saying it, and choosing otherwise.
import { create } from 'zustand';
import type { Assumption } from '../instrument/assumption';
import type { Instrument } from '../instrument/instrument';
import { fileIdsOf } from '../instrument/patch-files';
import { remap, type MappedZones } from '../instrument/remap';
import type { JobOutput } from '../sampler/jobs';
import { asOwnStep } from './history';
import { runJob } from './jobs';
import { dismiss, notify, useNotices } from './notices';
import type { InputFile } from './open';
import { editInstrument, usePatch } from './patch';
import { noteOrigins } from './storage/origins';

type Opened = Extract<JobOutput<'open'>, { kind: 'patch' }>;

/** Where zones came from. */
interface Origin {
  files: InputFile[];
  /** Makes the whole instrument of the files' own, if they were added to another. */
  place?(mapped: Instrument): Instrument;
}

interface Mapping extends Origin {
  assumptions: Assumption[];
  /** What the user has chosen so far. */
  assume: string[];
  zones: MappedZones;
}

const TOPIC = 'what was assumed';

/** Each state of an instrument has its own, so that undo brings back what was said of it. */
const mappings = new WeakMap<Instrument, Mapping | null>();

export const useMapping = create<{ mapping: Mapping | null }>(() => ({ mapping: null }));

/** A zone of the files goes by its path, and any other by its id. */
function mappedZones({ zones, samples }: Instrument, { origins }: Opened): MappedZones {
  return new Map(zones.map((zone) => [origins[samples[zone.sampleId].fileId]?.path ?? zone.id, zone]));
}

/** Call it before `instrument` is played. */
export function noteAssumptions(instrument: Instrument, opened: Opened, origin: Origin): void {
  const { assumptions } = opened;
  mappings.set(instrument, { ...origin, assumptions, assume: [], zones: mappedZones(instrument, opened) });
}

async function chooseOtherwise(mapping: Mapping, wish: string): Promise<void> {
  const { files, place } = mapping;
  const assume = [...mapping.assume, wish];
  const opened = await runJob('Mapping again', 'open', { files, assume });
  const latest = useMapping.getState().mapping;
  if (opened?.kind !== 'patch' || latest?.files !== files) return;
  if (latest !== mapping) return chooseOtherwise(latest, wish);

  const placed = place?.(opened.patch.instrument) ?? opened.patch.instrument;
  const present = usePatch.getState().patch.instrument;
  const { instrument, mapped } = remap(present, mapping.zones, mappedZones(placed, opened), placed.samples);
  const addedIds = fileIdsOf(instrument).filter((id) => Object.hasOwn(opened.origins, id));
  const added = <Value>(byId: Record<string, Value>): Record<string, Value> =>
    Object.fromEntries(addedIds.map((id) => [id, byId[id]]));
  noteOrigins(added(opened.origins));
  mappings.set(instrument, { ...mapping, assumptions: opened.assumptions, assume, zones: mapped });
  asOwnStep(() => editInstrument(() => instrument, added(opened.patch.files)));
  if (instrument.zones.length < present.zones.length)
    notify({ kind: 'warning', message: 'Some files have no place now.', details: opened.warnings });
}

export function showAssumptions(): void {
  const { mapping } = useMapping.getState();
  if (!mapping) return dismiss(TOPIC);
  const points = mapping.assumptions.map(({ text, otherwise }) => ({
    text,
    actions: otherwise.map(({ label, assume }) => ({
      label,
      run: () => void chooseOtherwise(mapping, assume),
    })),
  }));
  notify({ kind: 'info', topic: TOPIC, message: 'What was assumed about these files', points });
}

/** The files that have been spoken of. Undo does not bring back a notice that was dismissed. */
const told = new WeakSet<InputFile[]>();

usePatch.subscribe(({ patch: { instrument }, workId }, before) => {
  const earlier = useMapping.getState().mapping;
  if (!mappings.has(before.patch.instrument)) mappings.set(before.patch.instrument, null);
  if (!mappings.has(instrument)) mappings.set(instrument, workId === before.workId ? earlier : null);
  const mapping = mappings.get(instrument) ?? null;
  if (mapping === earlier) return;
  useMapping.setState({ mapping });
  const isShown = useNotices.getState().notices.some(({ topic }) => topic === TOPIC);
  if (isShown || (mapping && !told.has(mapping.files))) showAssumptions();
  if (mapping) told.add(mapping.files);
});
