import type { Assumption } from '../instrument/assumption';
import type { FileData, FileLink, FileOrigin } from '../instrument/file-data';
import type { Patch } from '../instrument/instrument';
import type { Progress } from '../instrument/progress';
import type { Audio } from '../instrument/sample';
import type { Song } from '../instrument/song';
import type { Tuning } from '../instrument/tuning';

/** The files that came together, by drop, in a zip, in a folder or on a server. Nothing else can be reached. */
export interface FileSet {
  /** The file at a path with forward slashes, matched in any letter case and Unicode form. A slow search steps. */
  find(path: string, step?: ReadContext['step']): Promise<InputFile | undefined>;
  /** Only a server's files have this, and each `find` among them is a request: why one gave nothing. */
  whyMissing?(path: string): string | undefined;
}

export interface InputFile {
  /** With forward slashes, from the top of its set. */
  path: string;
  blob: FileData;
  /** In a zip that does not say how its names are encoded: what else the path may be. */
  otherPaths?(): string[];
  link?: FileLink;
}

/** What a reader is given beside its files. */
export interface ReadContext {
  /** Await this between pieces of work: it shows progress, and rejects once the job is cancelled. */
  step(progress: Progress): Promise<void>;
  /** The browser's own decoder: the last resort, and absent on the command line. */
  decodeNatively?: (bytes: ArrayBuffer, sampleRate: number) => Promise<Audio>;
}

export type Opened =
  /** `origins` has those of the patch's files, by id, that are among the files given. */
  | {
      kind: 'patch';
      patch: Patch;
      warnings: string[];
      assumptions: Assumption[];
      origins: Record<string, FileOrigin>;
    }
  | { kind: 'song'; song: Song; warnings: string[] }
  /** Without a scale, its map is for whichever is in use. */
  | { kind: 'tuning'; tuning: Tuning }
  /** There are several instruments: open the same files again with one of these paths. */
  | { kind: 'choice'; paths: string[] };
