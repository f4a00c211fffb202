/** Bytes that can be read from any place. A `Blob` is one. */
export interface Sliceable {
  readonly size: number;
  /** A small read costs it next to nothing. */
  readonly isQuick?: boolean;
  slice(start: number, end: number): { arrayBuffer(): Promise<ArrayBuffer> };
}

/** A file that is read where it lies, in a zip. */
export interface ZippedFile {
  /** Stays the same through every copy of this record, so that what was inflated is found again. */
  id: string;
  archive: FileData;
  archiveName: string;
  /** Where its local header is. */
  offset: number;
  isDeflated: boolean;
  packedBytes: number;
  size: number;
  crc: number;
}

/** The requests that come of one load by address. They are stopped together. */
export interface RequestScope {
  id: string;
  /** They carry no credentials and no referrer, and no path leads to another host than that of the address. */
  isAnonymous: boolean;
}

/** A file that is read where it lies, on a server. */
export interface RemoteFile {
  /** Stays the same through every copy of this record, so that what has come is found again. */
  id: string;
  url: string;
  size: number;
  /** By which the server told this content from any other. Empty if it did not. */
  version: string;
  /** Otherwise any part of it costs all of it. */
  hasRanges: boolean;
  scope: RequestScope;
}

/** Where a file was fetched, so that those beside it can be. */
export interface FileLink {
  url: string;
  /** After redirects. */
  finalUrl: string;
  scope: RequestScope;
}

/** A file's content, wherever it lies. None of it need be in memory. */
export type FileData = Sliceable | ZippedFile | RemoteFile;

export const isZipped = (data: FileData): data is ZippedFile => 'archive' in data;
export const isRemote = (data: FileData): data is RemoteFile => 'url' in data;

/** The file on a server that this is, or lies in. */
export const remoteOf = (data: FileData): RemoteFile | undefined =>
  isZipped(data) ? remoteOf(data.archive) : isRemote(data) ? data : undefined;

/** Where a file was among those that the user gave, so that it can be found among them again. */
export interface FileOrigin {
  path: string;
  size: number;
  /** What the user gave that holds it: itself, a zip, or a folder with a slash after its name. */
  given: string;
  /** How it is read from a server, if it came from one. Then nobody need be asked for it. */
  remote?: RemoteFile | ZippedFile;
}
