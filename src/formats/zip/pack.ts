// Writes a zip as a blob that only refers to its files, so that the browser streams them when it is saved.
import { deflateSync } from 'fflate';
import { isZipped, type FileData } from '../../instrument/file-data';
import { ByteReader, joinBytes, type Bytes } from '../bytes';
import type { InputFile, ReadContext } from '../input';
import { crc32 } from './crc32';
import { endOf, headersOf, type EntrySizes } from './headers';
import { piecesOf, unpacked, withoutArchive } from '../whole-file';

type Content = Omit<EntrySizes, 'packedBytes'> & { packed: Blob };

async function compressed(file: InputFile): Promise<Content> {
  const bytes = await new ByteReader(file).read(0, Infinity);
  const packed = new Blob([deflateSync(bytes) as Bytes]);
  return { packed, isDeflated: true, size: bytes.length, crc: crc32(bytes) };
}

/** It is read through all the same, for its checksum, and so that what cannot be read is not called saved. */
async function asItLies(file: InputFile, step: (bytes: number) => Promise<void>): Promise<Content> {
  let crc = 0;
  for await (const bytes of piecesOf(file)) {
    crc = crc32(bytes, crc);
    await step(bytes.length);
  }
  const own: FileData = await withoutArchive(file);
  const packed = isZipped(own)
    ? (own.archive as Blob).slice(own.archive.size - own.packedBytes)
    : await unpacked({ ...file, blob: own });
  return { packed, isDeflated: isZipped(own), size: own.size, crc };
}

/** Audio hardly shrinks, so only the files that ask for it are compressed. They must fit in memory. */
export async function pack(
  files: (InputFile & { compress?: boolean })[],
  label: string,
  context: Pick<ReadContext, 'step'>,
): Promise<Blob> {
  const totalBytes = files.reduce((sum, { blob }) => sum + blob.size, 1);
  const [parts, directory]: [BlobPart[], Bytes[]] = [[], []];
  let [doneBytes, offset] = [0, 0];
  const step = (bytes: number): Promise<void> =>
    context.step({ label, fraction: (doneBytes += bytes) / totalBytes });
  for (const file of files) {
    const content = await (file.compress ? compressed(file) : asItLies(file, step));
    const { local, central } = headersOf(file.path, { ...content, packedBytes: content.packed.size }, offset);
    parts.push(local, content.packed);
    directory.push(central);
    offset += local.length + content.packed.size;
  }
  const listing = joinBytes(directory);
  return new Blob([...parts, listing, endOf(files.length, listing.length, offset)], {
    type: 'application/zip',
  });
}
