import { baseName } from '../../formats/paths';
import { askLinks } from '../../formats/remote/service';
import { remoteOf } from '../../instrument/file-data';
import { FileError } from '../../instrument/file-error';
import type { Patch } from '../../instrument/instrument';
import type { JobContext } from '../job-context';
import type { PageSource } from './builder';
import type { PlannedSource } from './plan';

interface Served extends PageSource {
  planned: PlannedSource;
  /** It holds the source's file, if that is at hand. */
  patch: Pick<Patch, 'files'> & { name: string };
  failure?: Error;
  hurriedMs?: number;
}

const HURRY_INTERVAL_MS = 500;

/** The sources that the engine may ask for: those of its zones, and those that notes are still playing out. */
export class ServedSources {
  private readonly all = new Map<number, Served>();

  /** A page that plays a patch without some of its files knows that, and asks for them itself. */
  constructor(
    private readonly context: Pick<JobContext, 'readerOf' | 'onTrouble'>,
    private readonly namesAbsentFiles: boolean,
  ) {}

  get(id: number): PageSource | undefined {
    return this.all.get(id);
  }

  /** A source that is known reads from this patch's files from now on. */
  add(sources: Iterable<PlannedSource>, { instrument, files }: Patch): void {
    const patch = { name: instrument.name, files };
    for (const planned of sources) {
      const { id, sample, channelCount, unrolling, layout } = planned;
      const read: PageSource['reader']['read'] = (first, channels) =>
        this.context.readerOf(sample, served.patch.files).read(first, channels);
      const served: Served = this.all.get(id) ?? {
        id,
        channelCount,
        unrolling,
        layout,
        reader: { read },
        planned,
        patch,
      };
      const isRemote = Object.hasOwn(files, sample.fileId) && remoteOf(files[sample.fileId]) !== undefined;
      this.all.set(id, Object.assign(served, { patch, isRemote }));
    }
  }

  /** A voice has asked for a page of it. */
  hurry(id: number): void {
    const served = this.all.get(id);
    if (!served?.isRemote || performance.now() < (served.hurriedMs ?? -Infinity) + HURRY_INTERVAL_MS) return;
    served.hurriedMs = performance.now();
    void askLinks('hurry', baseName(served.planned.sample.name));
  }

  forget(ids: number[]): void {
    for (const id of ids) this.all.delete(id);
  }

  failureOf(id: number): Error | undefined {
    return this.all.get(id)?.failure;
  }

  fail({ id }: PageSource, error: unknown): void {
    const served = this.all.get(id);
    if (!served) return;
    const { name, fileId, bankIndices } = served.planned.sample;
    // A SoundFont's samples have names of their own, but it is the file that has failed.
    const fileName = bankIndices ? served.patch.name : name;
    const isOfArchive = error instanceof FileError && error.fileName !== name;
    const reason = error instanceof FileError ? error.reason : String(error);
    served.failure = isOfArchive ? error : new FileError(fileName, reason);
    if (this.namesAbsentFiles || Object.hasOwn(served.patch.files, fileId))
      this.context.onTrouble({ fileId, message: served.failure.message });
  }
}
