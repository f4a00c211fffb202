import type { Patch } from '../instrument/instrument';
import { ByteReader } from './bytes';
import type { InputFile, ReadContext } from './input';

const PIECE_BYTES = 1 << 25;

/**
 * A dropped file is only a handle, and cannot be read once the file on disk has changed or moved.
 * This gives the patch copies of its own in place of any of `inputs` that it holds.
 */
export async function detachFromDisk(
  patch: Patch,
  inputs: InputFile[],
  context: ReadContext,
): Promise<Patch> {
  const inputOf = new Map(inputs.map((input) => [input.blob, input]));
  const entries = Object.entries(patch.files);
  const totalBytes = entries.reduce((sum, [, blob]) => sum + blob.size, 0);
  let copiedBytes = 0;
  for (const entry of entries) {
    const input = inputOf.get(entry[1]);
    if (!input) continue;
    const file = new ByteReader(input);
    const pieces: Blob[] = [];
    for (let start = 0; start < file.size; start += PIECE_BYTES) {
      await context.step({ label: `Copying ${file.name}`, fraction: copiedBytes / totalBytes });
      const bytes = await file.read(start, PIECE_BYTES);
      pieces.push(new Blob([bytes]));
      copiedBytes += bytes.length;
    }
    entry[1] = pieces.length === 1 ? pieces[0] : new Blob(pieces);
  }
  return { ...patch, files: Object.fromEntries(entries) };
}
