import { joinBytes } from '../../formats/bytes';
import type { InputFile } from '../../formats/input';
import { piecesOf, withoutArchive } from '../../formats/whole-file';
import type { ZippedFile } from '../../instrument/file-data';
import { FileError } from '../../instrument/file-error';
import { bytesOf } from '../../instrument/patch-files';
import type { JobContext } from '../job-context';

export interface Digested {
  /** Equal for files of equal content. */
  digest: string;
  /** The file in a form that can be stored by itself. */
  content: Blob | ZippedFile;
}

interface Input {
  files: (InputFile & { id: string })[];
  /** It rests as long as it works, to leave the processor and the disk to what is playing. */
  isInBackground: boolean;
}

const sha256 = async (bytes: Uint8Array<ArrayBuffer>): Promise<Uint8Array> =>
  new Uint8Array(await crypto.subtle.digest('SHA-256', bytes));

/** The platform hashes only what is in memory, so a digest is the hash of its pieces' hashes. Stored data counts on it. */
async function digestOf(file: InputFile, step: (bytes: number) => Promise<void>): Promise<Digested> {
  const hashes = [];
  for await (const bytes of piecesOf(file)) {
    hashes.push(await sha256(bytes));
    await step(bytes.length);
  }
  const digest = Array.from(await sha256(joinBytes(hashes)), (byte) =>
    byte.toString(16).padStart(2, '0'),
  ).join('');
  return { digest, content: await withoutArchive(file) };
}

/** By file id. A file that cannot be read is named, and left out. */
export async function run(
  { files, isInBackground }: Input,
  context: JobContext,
): Promise<Record<string, Digested>> {
  const totalBytes = bytesOf(files.map(({ blob }) => blob));
  const results: [string, Digested][] = [];
  let [doneBytes, restedMs] = [0, performance.now()];
  const step = async (bytes: number): Promise<void> => {
    if (isInBackground) await new Promise((resolve) => setTimeout(resolve, performance.now() - restedMs));
    restedMs = performance.now();
    await context.step({ label: 'Storing', fraction: (doneBytes += bytes) / totalBytes });
  };
  for (const file of files) {
    try {
      results.push([file.id, await digestOf(file, step)]);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      context.onTrouble({ fileId: file.id, message: error.message });
    }
  }
  return Object.fromEntries(results);
}
