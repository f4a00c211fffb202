import type { ZippedFile } from '../../instrument/file-data';
import { BoundedCache } from '../bounded-cache';
import { ByteReader, viewOf, type Access, type Bytes } from '../bytes';
import { LIMITS } from '../limits';
import { MARK } from './directory';
import { Inflation } from './inflation';

const LOCAL_HEADER_BYTES = 30;

const inflations = new BoundedCache<string, Inflation>(LIMITS.zones);
const headerLengths = new WeakMap<ZippedFile, number>();

const archiveOf = ({ archive, archiveName }: ZippedFile, access?: Access): ByteReader =>
  new ByteReader({ path: archiveName, blob: archive }, access);

export const damagedEntry = (file: ZippedFile, name: string): Error =>
  archiveOf(file).error(`${name} in it is damaged`);

/** Where the packed bytes begin in the archive. Only the local header knows its own length. */
export async function packedStart(file: ZippedFile, name: string, zip = archiveOf(file)): Promise<number> {
  let length = headerLengths.get(file);
  if (length === undefined) {
    const header = viewOf(await zip.read(file.offset, LOCAL_HEADER_BYTES));
    if (header.byteLength < LOCAL_HEADER_BYTES || header.getUint32(0, true) !== MARK.local) {
      throw damagedEntry(file, name);
    }
    length = LOCAL_HEADER_BYTES + header.getUint16(26, true) + header.getUint16(28, true);
    headerLengths.set(file, length);
  }
  return file.offset + length;
}

/** Reads a range that lies within the file. `step` is awaited while much must be inflated to get there. */
export async function readZipped(
  file: ZippedFile,
  { name, purpose, sampleName }: ByteReader,
  [start, end]: [number, number],
  step: (fraction: number) => Promise<void>,
): Promise<Bytes> {
  const zip = archiveOf(file, { purpose, sampleName });
  const first = await packedStart(file, name, zip);
  const read = (at: number, length: number): Promise<Bytes> =>
    zip.read(first + at, Math.min(length, file.packedBytes - at));
  const damaged = (): Error => damagedEntry(file, name);
  if (file.isDeflated) {
    const inflation = inflations.get(file.id) ?? inflations.set(file.id, new Inflation(file));
    return inflation.read(start, end, { read, step, damaged });
  }
  const bytes = await read(start, end - start);
  if (bytes.length < end - start) throw damaged();
  return bytes;
}
