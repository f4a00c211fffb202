import type { RemoteFile } from '../../instrument/file-data';
import { BoundedCache } from '../bounded-cache';
import type { ByteReader, Bytes } from '../bytes';
import type { ReadContext } from '../input';
import { askLinks } from './service';
import { whileDownloading } from './waiting';

/** A header is read a few bytes at a time, and each call to the page's thread takes a millisecond. */
const BLOCK_BYTES = 1 << 12;
const blocks = new BoundedCache<string, Promise<Bytes>>(4e6);

/** Reads a range that lies within the file. The bytes may be shared. */
export async function readRemote(
  file: RemoteFile,
  reader: ByteReader,
  [start, end]: [number, number],
  step?: ReadContext['step'],
): Promise<Bytes> {
  const { name, purpose, sampleName } = reader;
  async function read(...range: [number, number]): Promise<Bytes> {
    const answer = await whileDownloading(name, step, (ticket) =>
      askLinks('read', { file, range, purpose, sampleName, ticket }),
    );
    if ('reason' in answer) throw reader.error(answer.reason);
    const buffer = await answer.arrayBuffer().catch(() => {
      throw reader.error('the browser has lost what was downloaded of it');
    });
    return new Uint8Array(buffer);
  }
  const first = start - (start % BLOCK_BYTES);
  if (end > first + BLOCK_BYTES) return read(start, end);
  const readBlock = (): Promise<Bytes> => read(first, Math.min(file.size, first + BLOCK_BYTES));
  const block = await blocks.share(`${file.id} ${first}`, readBlock, BLOCK_BYTES);
  return block.subarray(start - first, end - first);
}
