// In a browser, one read of a file costs as much whether it is of a few bytes or of half a megabyte. So files are
// read in blocks that are cached, and the small blocks of several files are read in one go.
import type { Sliceable } from '../instrument/file-data';
import { BoundedCache } from './bounded-cache';
import type { Bytes } from './bytes';

/** `headers` reads little of many files, and `audio` goes on through each. */
export type Purpose = 'headers' | 'audio';

const BLOCKS = {
  headers: { bytes: 1 << 14, cache: new BoundedCache<string, Promise<Bytes>>(4e6) },
  audio: { bytes: 1 << 18, cache: new BoundedCache<string, Promise<Bytes>>(24e6) },
};
const MOST_IN_BATCH = 32;
const MOST_BATCHES = 2;
const MOST_IN_RUN = 8;

const ids = new WeakMap<Sliceable, number>();
let lastId = 0;

async function readAlone(data: Pick<Sliceable, 'slice'>, start: number, end: number): Promise<Bytes> {
  const buffer = await data.slice(start, end).arrayBuffer();
  if (buffer.byteLength !== end - start) throw new RangeError('The file has become shorter');
  return new Uint8Array(buffer);
}

const queued: { part: Blob; resolve(bytes: Promise<Bytes> | Bytes): void }[] = [];
let batchCount = 0;

/** What is asked for while batches are under way makes the next. */
async function readBatches(): Promise<void> {
  if (batchCount === MOST_BATCHES) return;
  for (batchCount++; queued.length > 0;) {
    const batch = queued.splice(0, MOST_IN_BATCH);
    const joined = new Blob(batch.map(({ part }) => part));
    const bytes = await readAlone(joined, 0, joined.size).catch(() => null);
    let at = 0;
    // If one file fails, each is tried by itself.
    for (const { part, resolve } of batch)
      resolve(bytes?.slice(at, (at += part.size)) ?? readAlone(part, 0, part.size));
  }
  batchCount--;
}

function readInBatch(part: Blob): Promise<Bytes> {
  return new Promise((resolve) => {
    queued.push({ part, resolve });
    void readBatches();
  });
}

/** The last read of audio, in blocks. */
let lastRun = { id: 0, end: 0, count: 0 };

/** While nothing else is read, each read that follows on from the last takes in more of the blocks after it. */
function readRun(data: Sliceable, id: number, index: number): Promise<Bytes> {
  const { bytes, cache } = BLOCKS.audio;
  const count = lastRun.id === id && lastRun.end === index ? Math.min(MOST_IN_RUN, 2 * lastRun.count) : 1;
  lastRun = { id, end: index + count, count };
  const length = Math.min(count * bytes, data.size - index * bytes);
  const run = readAlone(data, index * bytes, index * bytes + length);
  const blockAt = async (at: number): Promise<Bytes> => (await run).subarray(at, at + bytes);
  for (let at = bytes; at < length; at += bytes)
    void cache.share(`${id} ${index + at / bytes}`, () => blockAt(at), bytes);
  return blockAt(0);
}

function blockOf(data: Sliceable, index: number, purpose: Purpose): Promise<Bytes> {
  const { bytes, cache } = BLOCKS[purpose];
  const id = ids.get(data) ?? ++lastId;
  ids.set(data, id);
  const [start, end] = [index * bytes, Math.min(data.size, (index + 1) * bytes)];
  const read = (): Promise<Bytes> => {
    if (purpose === 'audio') return readRun(data, id, index);
    return data instanceof Blob ? readInBatch(data.slice(start, end)) : readAlone(data, start, end);
  };
  return cache.share(`${id} ${index}`, read, end - start);
}

/** The range must lie within the file. The bytes may be shared. */
export async function readRange(
  data: Sliceable,
  start: number,
  end: number,
  purpose: Purpose,
): Promise<Bytes> {
  const { bytes } = BLOCKS[purpose];
  if (end - start > bytes || (data.isQuick && purpose === 'audio')) return readAlone(data, start, end);
  const index = Math.floor(start / bytes);
  const from = start - index * bytes;
  if (end <= (index + 1) * bytes)
    return (await blockOf(data, index, purpose)).subarray(from, from + end - start);
  const [first, second] = await Promise.all([index, index + 1].map((at) => blockOf(data, at, purpose)));
  const joined = new Uint8Array(end - start);
  joined.set(first.subarray(from));
  joined.set(second.subarray(0, joined.length - (bytes - from)), bytes - from);
  return joined;
}
