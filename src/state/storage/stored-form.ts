// How an instrument is kept in the browser. Every later release must read this: see docs/editing.md.
import { FileError } from '../../instrument/file-error';
import type { Patch } from '../../instrument/instrument';
import { packInstrument } from '../../instrument/packed';
import { absentFileIds, bytesOf, fileIdsOf } from '../../instrument/patch-files';
import { messageOf } from '../notices';
import { origins } from './origins';

/** Version 1 differs in how its files are stored. It and version 2 hold zones of the first form. */
const VERSIONS = [1, 2, 3] as const;
const VERSION = 3;

/**
 * `opened` and `edited` are drafts, which autosave keeps up to date. `saved` is written once, on
 * request, and turns into `replaced` when another is saved under its name.
 */
const STATES = ['opened', 'edited', 'saved', 'replaced'] as const;

export interface Entry {
  version: (typeof VERSIONS)[number];
  id: string;
  name: string;
  state: (typeof STATES)[number];
  /** In milliseconds since 1970. */
  savedAt: number;
  zoneCount: number;
  /** Of its files together. */
  bytes: number;
  fileIds: string[];
}

export interface Unreadable extends Pick<Entry, 'id' | 'name' | 'savedAt'> {
  state: 'unreadable';
  reason: string;
}

export interface StoredInstrument {
  entry: Entry;
  /** The instrument as JSON. */
  text: string;
}

export const isDraft = ({ state }: Entry | Unreadable): boolean => state === 'opened' || state === 'edited';

export function encode(id: string, state: Entry['state'], patch: Patch): StoredInstrument {
  const { instrument, files } = patch;
  const fileIds = fileIdsOf(instrument);
  const entry: Entry = {
    version: VERSION,
    id,
    name: instrument.name,
    state,
    savedAt: Date.now(),
    zoneCount: instrument.zones.length,
    bytes: bytesOf(fileIds.flatMap((id) => files[id] ?? origins.get(id) ?? [])),
    fileIds,
  };
  return { entry, text: JSON.stringify(packInstrument(instrument)) };
}

export function decodeEntry(id: string, stored: unknown): Entry | Unreadable {
  const { version, name, state, savedAt, zoneCount, bytes, fileIds } = Object(stored);
  const isWhole =
    VERSIONS.includes(version) &&
    typeof name === 'string' &&
    STATES.includes(state) &&
    [savedAt, zoneCount, bytes].every(Number.isSafeInteger) &&
    Array.isArray(fileIds) &&
    fileIds.every((fileId) => typeof fileId === 'string');
  if (isWhole) return { version, id, name, state, savedAt, zoneCount, bytes, fileIds };
  const isNewer = typeof version === 'number' && version > VERSION;
  return {
    id,
    name: typeof name === 'string' ? name : 'Unknown instrument',
    savedAt: Number.isSafeInteger(savedAt) ? savedAt : 0,
    state: 'unreadable',
    reason: isNewer ? 'it was stored by a newer version of Multum' : 'the stored copy is damaged',
  };
}

export async function isInstrument(text: unknown): Promise<boolean> {
  try {
    return Boolean((await import('../../instrument/schema')).parseInstrument(JSON.parse(String(text))));
  } catch {
    return false;
  }
}

/** Rejects with a `FileError` unless the text is a valid instrument and each of its files is there or can be asked for. */
export async function decodeText(name: string, text: unknown, files: Patch['files']): Promise<Patch> {
  const { parseInstrument } = await import('../../instrument/schema');
  try {
    const instrument = parseInstrument(JSON.parse(String(text)));
    if (!absentFileIds({ instrument, files }).every((id) => origins.has(id)))
      throw new Error('audio is missing');
    return { instrument, files };
  } catch (error) {
    const cause = error instanceof SyntaxError ? '' : ` (${messageOf(error)})`;
    throw new FileError(name, `the stored copy is damaged${cause}`);
  }
}
