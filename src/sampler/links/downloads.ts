// The files on servers that this page knows, by the ids of their records.
import type { RemoteFile } from '../../instrument/file-data';
import { newId } from '../../instrument/instrument';
import type { Download } from './download';
import { newDownload } from './opening';
import type { Piece } from './pieces';

/** Past this, the files that were used longest ago are let go, and fetched again if they are needed. */
const MOST_HELD_BYTES = 300e6;
const TRIM_INTERVAL_BYTES = 20e6;

/** Where pieces outlast the page. */
export interface PieceStore {
  recall(file: RemoteFile): Promise<Piece[]>;
  /** Is told of every piece that comes, and whether only a copy of the whole file wanted it. */
  offer(file: RemoteFile, piece: Piece, isBulk: boolean): void;
}

/** The one that was used last is last. */
const held = new Map<string, { download: Download; recalled?: Promise<unknown> }>();
const watchedSignals = new WeakSet<AbortSignal>();
let store: PieceStore | undefined;
let untrimmedBytes = 0;

export function keepPiecesIn(pieceStore: PieceStore): void {
  store = pieceStore;
}

export const heldPiecesOf = ({ id }: RemoteFile): Piece[] => [...(held.get(id)?.download.pieces.all ?? [])];

/** For a file that is no longer read from its server. */
export const letGo = ({ id }: RemoteFile): void => void held.delete(id);

function trim(): void {
  untrimmedBytes = 0;
  const all = [...held];
  let bytes = all.reduce((sum, [, { download }]) => sum + download.pieces.bytes, 0);
  for (const [id, { download }] of all.slice(0, -1)) {
    if (bytes <= MOST_HELD_BYTES) return;
    if (!download.isBusy && held.delete(id)) bytes -= download.pieces.bytes;
  }
}

function hold(file: RemoteFile, download: Download, recalled?: Promise<unknown>): void {
  const { signal } = download;
  held.set(file.id, { download, recalled });
  download.onPiece = (piece, isBulk) => {
    store?.offer(file, piece, isBulk);
    if ((untrimmedBytes += piece.blob.size) > TRIM_INTERVAL_BYTES) trim();
  };
  if (watchedSignals.has(signal)) return;
  watchedSignals.add(signal);
  signal.addEventListener('abort', () => {
    for (const [id, other] of held) if (other.download.signal === signal) held.delete(id);
  });
}

/** Of a download whose size is known. */
export function recordOf(download: Download): RemoteFile {
  const { url, size, versions, hasRanges, scope } = download;
  const file = { id: newId(), url, size, version: versions[0], hasRanges, scope };
  hold(file, download);
  return file;
}

/** A record is enough to go on with, also after a reload. */
export async function downloadOf(file: RemoteFile): Promise<Download> {
  let entry = held.get(file.id);
  if (entry && held.delete(file.id)) held.set(file.id, entry);
  if (!entry) {
    const download = newDownload(file.url, file.scope);
    download.signal.throwIfAborted();
    download.size = file.size;
    download.hasRanges = file.hasRanges;
    download.versions.push(file.version);
    const recalled = store
      ?.recall(file)
      .then((pieces) => pieces.forEach((piece) => download.pieces.add(piece)));
    hold(file, download, recalled);
    entry = { download, recalled };
  }
  await entry.recalled;
  return entry.download;
}
