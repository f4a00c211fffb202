import type { BasicPreset, BasicSample, BasicSoundBank, Modulator } from 'spessasynth_core';
import type { Preset } from '../../instrument/instrument';
import type { Frames } from '../../instrument/units';
import { ByteReader, tagAt } from '../bytes';
import type { InputFile } from '../input';
import { checkFileSize } from '../limits';
import { chunksIn, damaged, type Chunk } from './chunks';
import { readSampleHeader, type SampleHeader } from './sample-headers';
import { readTables, rowsOf, withoutAudio } from './tables';

/** All of a SoundFont but its audio. */
export interface ParsedBank {
  fileName: string;
  /** By bank, then program. Stored instruments count on this order. */
  presets: (Preset & { source: BasicPreset })[];
  headers: SampleHeader[];
  headerOf: Map<BasicSample, SampleHeader>;
  /** The bank's own, where it replaces those of the standard. */
  defaultModulators: Modulator[] | null;
  /** The lengths of the compressed samples that have been decoded so far. */
  decodedFrames: Map<SampleHeader, Frames>;
}

const DRUM_BANK = 128;
const MODULATOR_BYTES = 10;
const MOST_DEFAULT_MODULATORS = 256;
const BANKS_REMEMBERED = 3;

const bankNumberOf = ({ bankMSB, bankLSB, isGMGSDrum }: BasicPreset): number =>
  (bankLSB << 8) + (isGMGSDrum ? DRUM_BANK : 0) + bankMSB;

async function readDefaultModulators(file: ByteReader, info: Chunk | undefined): Promise<Uint8Array | null> {
  const chunk = (await chunksIn(file, info)).get('DMOD');
  if (!chunk) return null;
  const count = Math.min(MOST_DEFAULT_MODULATORS, Math.floor((chunk.end - chunk.start) / MODULATOR_BYTES));
  return file.read(chunk.start, count * MODULATOR_BYTES);
}

async function runParser(file: ByteReader, bytes: ArrayBuffer): Promise<BasicSoundBank> {
  const { SoundBankLoader } = await import('./parser');
  try {
    return SoundBankLoader.fromArrayBuffer(bytes);
  } catch (error) {
    throw damaged(file, error instanceof Error ? error.message : String(error));
  }
}

async function parseBank(input: InputFile): Promise<ParsedBank> {
  const file = new ByteReader(input);
  checkFileSize(file.name, file.size);
  const start = await file.read(0, 12);
  if (tagAt(start, 0) !== 'RIFF' || tagAt(start, 8) !== 'sfbk') throw file.error('it is not a SoundFont');
  const lists = await chunksIn(file, { start: 12, end: file.size });
  const tables = await readTables(file, await chunksIn(file, lists.get('pdta')));
  const audio = await chunksIn(file, lists.get('sdta'));
  const parsed = await runParser(
    file,
    withoutAudio(tables, await readDefaultModulators(file, lists.get('INFO'))),
  );
  const headers = rowsOf(tables, 'shdr').map((row, index) => readSampleHeader(row, index, audio));
  const presets = parsed.presets
    .map((source) => ({ name: source.name, bank: bankNumberOf(source), program: source.program, source }))
    .sort((a, b) => a.bank - b.bank || a.program - b.program);
  return {
    fileName: file.name,
    presets,
    headers,
    headerOf: new Map(parsed.samples.map((sample, index) => [sample, headers[index]])),
    defaultModulators: parsed.customDefaultModulators ? parsed.defaultModulators : null,
    decodedFrames: new Map(),
  };
}

/** By file id, since a blob is a new object after each trip between threads. The latest comes last. */
const remembered = new Map<string, Promise<ParsedBank>>();

export function openBank(file: InputFile, fileId: string): Promise<ParsedBank> {
  const bank = remembered.get(fileId) ?? parseBank(file);
  remembered.delete(fileId);
  remembered.set(fileId, bank);
  bank.catch(() => remembered.delete(fileId));
  for (const id of [...remembered.keys()].slice(0, -BANKS_REMEMBERED)) remembered.delete(id);
  return bank;
}
