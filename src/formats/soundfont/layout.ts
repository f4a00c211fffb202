import { tagAt, type ByteReader } from '../bytes';
import { checkFileSize } from '../limits';
import { chunksIn, type Chunk } from './chunks';
import { readSampleHeader, type SampleHeader } from './sample-headers';
import { readTables, rowsOf, type Tables } from './tables';

/** Where everything lies in a SoundFont. */
export async function readLayout(
  file: ByteReader,
): Promise<{ info: Chunk | undefined; tables: Tables; headers: SampleHeader[] }> {
  checkFileSize(file.name, file.size);
  const start = await file.read(0, 12);
  if (tagAt(start, 0) !== 'RIFF' || tagAt(start, 8) !== 'sfbk') throw file.error('it is not a SoundFont');
  const lists = await chunksIn(file, { start: 12, end: file.size });
  const tables = await readTables(file, await chunksIn(file, lists.get('pdta')));
  const audio = await chunksIn(file, lists.get('sdta'));
  const headers = rowsOf(tables, 'shdr').map((row, index) => readSampleHeader(row, index, audio));
  return { info: lists.get('INFO'), tables, headers };
}
