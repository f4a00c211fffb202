import { utf8, viewOf, type ByteReader } from '../bytes';
import { chunkOf, damaged, type Chunk } from './chunks';

/** The tables that describe a bank, in the order of the file, with the bytes in a row of each. */
const ROW_BYTES = { phdr: 38, pbag: 4, pmod: 10, pgen: 4, inst: 22, ibag: 4, imod: 10, igen: 4, shdr: 46 };
type TableId = keyof typeof ROW_BYTES;
export type Tables = Record<TableId, Uint8Array>;

/** Rows are counted in 16 bits, and each table ends with a spare one. */
const MOST_ROWS = 65_537;
const MOST_ZONE_PAIRS = 10_000_000;
const INSTRUMENT_GENERATOR = 41;

/** Columns that say where a row's part of another table begins: table, byte in the row, other table. */
const INDEX_COLUMNS: [TableId, number, TableId][] = [
  ['phdr', 24, 'pbag'],
  ['pbag', 0, 'pgen'],
  ['pbag', 2, 'pmod'],
  ['inst', 20, 'ibag'],
  ['ibag', 0, 'igen'],
  ['ibag', 2, 'imod'],
];

export const rowsOf = (tables: Tables, id: TableId): DataView[] =>
  Array.from({ length: tables[id].length / ROW_BYTES[id] }, (_, row) =>
    viewOf(tables[id].subarray(row * ROW_BYTES[id], (row + 1) * ROW_BYTES[id])),
  );

/** The parser trusts its indices. Parts that only move forward keep its work in step with the file's size. */
export async function readTables(file: ByteReader, chunks: Map<string, Chunk>): Promise<Tables> {
  const tables = {} as Tables;
  for (const id of Object.keys(ROW_BYTES) as TableId[]) {
    const chunk = chunks.get(id);
    if (!chunk) throw damaged(file, `its table "${id}" is missing; the file may be cut off`);
    const rows = (chunk.end - chunk.start) / ROW_BYTES[id];
    if (!Number.isInteger(rows)) throw damaged(file, `its table "${id}" is cut off`);
    if (rows > MOST_ROWS) throw damaged(file, `its table "${id}" has more rows than the format allows`);
    tables[id] = await file.read(chunk.start, chunk.end - chunk.start);
  }
  for (const [id, column, other] of INDEX_COLUMNS) {
    // Bags are read in pairs, so the last index must itself be a row.
    const highest = tables[other].length / ROW_BYTES[other] - (other.endsWith('bag') ? 1 : 0);
    const indices = rowsOf(tables, id).map((row) => row.getUint16(column, true));
    if (indices.some((index, row) => index > highest || index < indices[row - 1])) {
      throw damaged(file, `its table "${id}" points outside "${other}"`);
    }
  }
  if (countZonePairs(tables) > MOST_ZONE_PAIRS) throw file.error('its presets have too many zones');
  return tables;
}

/** Every zone of a preset stands for all the zones of its instrument, and the parser visits each. */
function countZonePairs(tables: Tables): number {
  const firstZones = rowsOf(tables, 'inst').map((row) => row.getUint16(20, true));
  return rowsOf(tables, 'pgen')
    .filter((row) => row.getUint16(0, true) === INSTRUMENT_GENERATOR)
    .map((row) => row.getUint16(2, true))
    .reduce((sum, index) => sum + (firstZones[index + 1] - firstZones[index] || 0), 0);
}

/**
 * The bank without its audio, for the parser. Given a whole file, that would copy every sample, and a bank
 * can be a gigabyte. The sample headers are blank, as it does not tell where a sample lies.
 */
export function withoutAudio(tables: Tables, defaultModulators: Uint8Array | null): ArrayBuffer {
  const described = { ...tables, shdr: new Uint8Array(tables.shdr.length) };
  return chunkOf(
    'RIFF',
    utf8('sfbk'),
    chunkOf('LIST', utf8('INFO'), ...(defaultModulators ? [chunkOf('DMOD', defaultModulators)] : [])),
    chunkOf('LIST', utf8('sdta'), chunkOf('smpl')),
    chunkOf('LIST', utf8('pdta'), ...Object.entries(described).map(([id, bytes]) => chunkOf(id, bytes))),
  ).buffer;
}
