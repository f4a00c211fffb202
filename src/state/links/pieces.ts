// Stores what has come of a file until all of it has, so that a note that was heard plays again without its server.
import type { RemoteFile } from '../../instrument/file-data';
import { SMALL_PATCH_BYTES } from '../../instrument/patch-files';
import { heldPiecesOf, keepPiecesIn, type PieceStore } from '../../sampler/links/downloads';
import type { Piece } from '../../sampler/links/pieces';
import { SHARE_OF_ROOM } from '../storage/copying';
import { database, keepsBlobs, releaseRefusedRoom } from '../storage/database';
import { mapInTurns } from '../storage/file-rows';
import { PIECE_SHELF } from '../storage/origins';
import { takingTurns } from '../turns';

/** Of the files that have a row. The pieces of any other would be swept away. */
const keptIds = new Set<string>();
/** Of the pieces that are stored, or about to be. */
const knownNames = new Set<string>();
const unwritten = new Map<string, Blob>();
const inTurn = takingTurns();

const nameOf = (id: string, start: number | string): string => `${id} ${start}`;

async function write(pieces: [name: string, blob: Blob][]): Promise<void> {
  const bytes = pieces.reduce((sum, [, { size }]) => sum + size, 0);
  const { quota = Infinity, usage = 0 } = (await navigator.storage?.estimate?.()) ?? {};
  if (usage + bytes > SHARE_OF_ROOM * quota || !(await keepsBlobs()))
    throw new RangeError('There is no room');
  const { store, done } = (await database()).transaction('shelves', 'readwrite');
  await Promise.all([mapInTurns(pieces, ([name, blob]) => store.put(blob, [PIECE_SHELF, name])), done]);
}

/** What comes during one write makes the next. A piece that finds no room is only not stored. */
export const flushPieces = (): Promise<void> =>
  inTurn(async () => {
    const pieces = [...unwritten];
    unwritten.clear();
    if (pieces.length === 0) return;
    await write(pieces).catch(() => {
      for (const [name] of pieces) knownNames.delete(name);
      return releaseRefusedRoom().catch(() => {});
    });
  });

function keep({ id }: RemoteFile, { start, blob }: Piece): void {
  const name = nameOf(id, start);
  if (knownNames.has(name)) return;
  knownNames.add(name);
  if (unwritten.set(name, blob).size === 1) void flushPieces();
}

async function readPieces({ id }: RemoteFile): Promise<Piece[]> {
  const { store } = (await database()).transaction('shelves');
  // Every digit sorts before a colon.
  const range = IDBKeyRange.bound([PIECE_SHELF, nameOf(id, '')], [PIECE_SHELF, nameOf(id, ':')]);
  const [keys, blobs] = await Promise.all([store.getAllKeys(range), store.getAll(range)]);
  return keys.flatMap(([, name], index) => {
    const [start, blob] = [Number(name.slice(id.length)), blobs[index]];
    knownNames.add(name);
    return Number.isSafeInteger(start) && blob instanceof Blob ? [{ start, blob }] : [];
  });
}

const STORE: PieceStore = {
  recall: (file) => readPieces(file).catch(() => []),
  offer(file, piece, isBulk) {
    // A small file that is being copied is stored whole in a moment, and would take its room twice.
    if (keptIds.has(file.id) && !(isBulk && file.size <= SMALL_PATCH_BYTES)) keep(file, piece);
  },
};

/** Call it before a stored record of a file on a server is read from. */
export const offerStoredPieces = (): void => keepPiecesIn(STORE);

/** Stores what has come of these files, and from now on what comes. Their rows must have been written. */
export function keepPieces(files: RemoteFile[]): Promise<void> {
  offerStoredPieces();
  for (const file of files) {
    keptIds.add(file.id);
    for (const piece of heldPiecesOf(file)) keep(file, piece);
  }
  return flushPieces();
}
