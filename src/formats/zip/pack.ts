import { Zip, ZipDeflate, ZipPassThrough } from 'fflate';
import { ByteReader, type Bytes } from '../bytes';
import type { InputFile, ReadContext } from '../input';

const PIECE_BYTES = 1 << 22;
/** Every entry has this date, so that the same content always gives the same file. */
const DATE = new Date(2000, 0, 1);

/** Makes a zip. Audio hardly shrinks, so only the files that ask for it are compressed. */
export async function pack(
  files: (InputFile & { compress?: boolean })[],
  label: string,
  context: Pick<ReadContext, 'step'>,
): Promise<Blob> {
  const pieces: Blob[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    pieces.push(new Blob([bytes as Bytes]));
  });
  const totalBytes = files.reduce((sum, { blob }) => sum + blob.size, 1);
  let doneBytes = 0;
  for (const file of files) {
    const entry = file.compress ? new ZipDeflate(file.path) : new ZipPassThrough(file.path);
    zip.add(Object.assign(entry, { mtime: DATE }));
    const reader = new ByteReader(file);
    for (let start = 0; start < reader.size; start += PIECE_BYTES) {
      await context.step({ label, fraction: (doneBytes + start) / totalBytes });
      entry.push(await reader.read(start, PIECE_BYTES));
    }
    entry.push(new Uint8Array(0), true);
    doneBytes += reader.size;
  }
  zip.end();
  return new Blob(pieces, { type: 'application/zip' });
}
