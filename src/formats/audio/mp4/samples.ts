// Where a track's packets lie. MP4 calls them samples, and lists them in the movie's tables or in fragments.
import type { Decoding } from '../decoding';
import { boxAt, boxesIn, contentAt, contentOf, fieldAfterDates, type Box } from './boxes';

/** Gives false if the file ends before the packet does. */
export type AddPacket = (offset: number, size: number, ticks: number) => boolean;

const HEADER_FLAG = { base: 1, description: 2, ticks: 8, size: 0x10 };
const RUN_FLAG = { offset: 1, firstFlags: 4, ticks: 0x100, size: 0x200, flags: 0x400, delay: 0x800 };

/** Reads the 32-bit fields of a box in turn. */
function fieldsOf(file: Decoding, content: DataView, start: number): () => number {
  let at = start;
  return () => {
    if (at + 4 > content.byteLength) throw file.error('its index of packets is damaged');
    return content.getUint32((at += 4) - 4);
  };
}

export async function addSamples(file: Decoding, track: Box, add: AddPacket): Promise<void> {
  const tables = await boxAt(file, track, 'mdia/minf/stbl');
  if (!tables) return;
  const open = async (type: string): Promise<() => number> =>
    fieldsOf(file, await contentAt(file, tables, type), 4);
  const hasLongOffsets = (await boxAt(file, tables, 'co64')) !== undefined;
  const [sizes, times, runs] = [await open('stsz'), await open('stts'), await open('stsc')];
  const offsets = await open(hasLongOffsets ? 'co64' : 'stco');
  const [commonSize, chunkCount] = [sizes(), offsets()];
  let [packetsLeft, timesLeft, runsLeft] = [sizes(), times(), runs()];
  // Chunks with as many packets, and packets that are as long, are listed in runs.
  const nextRunChunk = (): number => (runsLeft-- > 0 ? runs() : Infinity);
  let [runChunk, packetsInChunk, ticks, ticksHoldFor] = [nextRunChunk(), 0, 0, 0];
  for (let chunk = 1; chunk <= chunkCount; chunk++) {
    if (chunk >= runChunk) [packetsInChunk, , runChunk] = [runs(), runs(), nextRunChunk()];
    let offset = (hasLongOffsets ? offsets() * 2 ** 32 : 0) + offsets();
    for (let index = 0; index < packetsInChunk && packetsLeft-- > 0; index++) {
      if (ticksHoldFor-- <= 0 && timesLeft-- > 0) [ticksHoldFor, ticks] = [times() - 1, times()];
      const size = commonSize || sizes();
      if (!add(offset, size, ticks)) return;
      offset += size;
    }
  }
}

export async function addFragments(file: Decoding, movie: Box, track: Box, add: AddPacket): Promise<void> {
  const extension = await boxAt(file, movie, 'mvex');
  if (!extension) return;
  const trackNumber = fieldAfterDates(await contentAt(file, track, 'tkhd'));
  let usual = { ticks: 0, size: 0 };
  for await (const box of boxesIn(file, extension, 'trex')) {
    const content = await contentOf(file, box);
    if (content.getUint32(4) === trackNumber)
      usual = { ticks: content.getUint32(12), size: content.getUint32(16) };
  }
  for await (const fragment of boxesIn(file, { start: 0, end: file.size }, 'moof')) {
    await file.step(fragment.end / file.size);
    if (fragment.end === file.size) return file.warnCutOff();
    for await (const part of boxesIn(file, fragment, 'traf')) {
      const next = fieldsOf(file, await contentAt(file, part, 'tfhd'), 0);
      const flags = next();
      if (next() !== trackNumber) continue;
      const base = flags & HEADER_FLAG.base ? next() * 2 ** 32 + next() : fragment.offset;
      if (flags & HEADER_FLAG.description) next();
      const ticks = flags & HEADER_FLAG.ticks ? next() : usual.ticks;
      const size = flags & HEADER_FLAG.size ? next() : usual.size;
      if (!(await addRuns(file, part, { base, ticks, size }, add))) return;
    }
  }
}

async function addRuns(
  file: Decoding,
  part: Box,
  usual: { base: number; ticks: number; size: number },
  add: AddPacket,
): Promise<boolean> {
  let offset = usual.base;
  for await (const run of boxesIn(file, part, 'trun')) {
    const next = fieldsOf(file, await contentOf(file, run), 0);
    const [flags, count] = [next(), next()];
    if (flags & RUN_FLAG.offset) offset = usual.base + (next() | 0);
    if (flags & RUN_FLAG.firstFlags) next();
    for (let index = 0; index < count; index++) {
      const ticks = flags & RUN_FLAG.ticks ? next() : usual.ticks;
      const size = flags & RUN_FLAG.size ? next() : usual.size;
      if (flags & RUN_FLAG.flags) next();
      if (flags & RUN_FLAG.delay) next();
      if (size === 0) throw file.error('its index of packets is damaged');
      if (!add(offset, size, ticks)) return false;
      offset += size;
    }
  }
  return true;
}
