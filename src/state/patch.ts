import { create } from 'zustand';
import { emptyInstrument, newId, type Instrument, type Patch } from '../instrument/instrument';
import type { InstrumentParameters } from '../instrument/parameters';
import type { JobOptions } from '../instrument/progress';
import { withProgress } from './jobs';
import { useListening } from './listening';
import { currentHost, getHost, sendChangedControls } from './sampler';

export interface Work {
  patch: Patch;
  /** Edits keep it and each load brings a new one. It is the id under which the work is stored. */
  workId: string;
}

/** The instrument that is being played. However this store is changed, the engine follows it. */
export const usePatch = create<Work>(() => ({
  patch: { instrument: emptyInstrument(''), files: {} },
  workId: '',
}));

/** The last patch that the engine took. The store falls back to it when a later one fails. */
let accepted = usePatch.getState().patch;
/** The last one that it was sent. */
let sent = accepted;

/**
 * Prepares another instrument while this one plays on, then changes over. If it rejects, nothing
 * has changed. Interpolator settings that were saved with the patch take effect.
 */
export async function replacePatch(
  { listening, ...patch }: Patch,
  options?: JobOptions,
  workId = newId(),
): Promise<void> {
  const host = await getHost();
  await host.setPatch((sent = patch), options);
  // The engine may have changed over just as it was cancelled.
  if (options?.signal?.aborted && sent === patch) void sendPatch(usePatch.getState().patch);
  options?.signal?.throwIfAborted();
  accepted = patch;
  usePatch.setState({ patch, workId });
  if (listening && !useListening.getState().blind) useListening.setState({ ...listening, blind: false });
}

/** `addedFiles` are the files of any samples that the change adds. */
export function editInstrument(
  change: (instrument: Instrument) => Instrument,
  addedFiles?: Patch['files'],
): void {
  const { instrument, files } = usePatch.getState().patch;
  const edited = change(instrument);
  if (edited === instrument) return;
  usePatch.setState({
    patch: { instrument: edited, files: addedFiles ? { ...files, ...addedFiles } : files },
  });
}

export function setParameters(values: Partial<InstrumentParameters>): void {
  editInstrument((instrument) => {
    const { parameters } = instrument;
    const isSame = Object.entries(values).every(
      ([id, value]) => parameters[id as keyof typeof values] === value,
    );
    return isSame ? instrument : { ...instrument, parameters: { ...parameters, ...values } };
  });
}

export function setParameter<Id extends keyof InstrumentParameters>(
  id: Id,
  value: InstrumentParameters[Id],
): void {
  setParameters({ [id]: value });
}

export function differOnlyInParameters(one: Patch, other: Patch): boolean {
  const fields = Object.keys(one.instrument) as (keyof Instrument)[];
  return (
    one.files === other.files &&
    fields.every((field) => field === 'parameters' || one.instrument[field] === other.instrument[field])
  );
}

async function sendPatch(patch: Patch): Promise<void> {
  const host = currentHost();
  if (!host) return;
  const wasTaken = await withProgress(`Preparing ${patch.instrument.name}`, async (options) => {
    await host.setPatch((sent = patch), options);
    return true;
  });
  if (wasTaken) accepted = patch;
  else if (differOnlyInParameters(usePatch.getState().patch, patch)) {
    usePatch.setState({ patch: accepted });
  }
}

usePatch.subscribe(({ patch }, { patch: before }) => {
  if (differOnlyInParameters(patch, before)) {
    if (before === accepted) accepted = patch;
    sendChangedControls(patch.instrument.parameters, before.instrument.parameters);
  } else if (patch !== sent || patch !== accepted) void sendPatch(patch);
});
