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

/** A file's content, wherever it lies. None of it need be in memory. */
export type FileData = Sliceable | ZippedFile;

export const isZipped = (data: FileData): data is ZippedFile => 'archive' in data;

/** Where a file was among those that the user gave, so that it can be found among them again. */
export interface FileOrigin {
  path: string;
  size: number;
  /** What the user gave that holds it: itself, a zip, or a folder with a slash after its name. */
  given: string;
}
