import type { BasicPreset, BasicSample, BasicSoundBank, Modulator } from 'spessasynth_core';
import type { Preset } from '../../instrument/instrument';
import type { Frames } from '../../instrument/units';
import { DRUM_BANK } from '../../instrument/presets';
import { BoundedCache } from '../bounded-cache';
import { ByteReader } from '../bytes';
import type { InputFile, ReadContext } from '../input';
import { chunksIn, damaged, type Chunk } from './chunks';
import { readLayout } from './layout';
import type { SampleHeader } from './sample-headers';
import { withoutAudio } from './tables';

/** All of a SoundFont but its audio. */
export interface ParsedBank {
  fileName: string;
  /** By bank, then program. Stored instruments count on this order. */
  presets: (Preset & { source: BasicPreset })[];
  headers: SampleHeader[];
  headerOf: Map<BasicSample, SampleHeader>;
  /** The bank's own, where it replaces those of the standard. */
  defaultModulators: Modulator[] | null;
  /** The lengths of the samples that have been opened so far. */
  framesOf: Map<SampleHeader, Frames>;
}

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

async function parseBank(file: ByteReader): Promise<ParsedBank> {
  const { info, tables, headers } = await readLayout(file);
  const parsed = await runParser(file, withoutAudio(tables, await readDefaultModulators(file, info)));
  const presets = parsed.presets
    .map((source) => ({ name: source.name, bank: bankNumberOf(source), program: source.program, source }))
    .sort((a, b) => a.bank - b.bank || a.program - b.program);
  return {
    fileName: file.name,
    presets,
    headers,
    headerOf: new Map(parsed.samples.map((sample, index) => [sample, headers[index]])),
    defaultModulators: parsed.customDefaultModulators ? parsed.defaultModulators : null,
    framesOf: new Map(),
  };
}

/** By file id, since a blob is a new object after each trip between threads. */
const remembered = new BoundedCache<string, Promise<ParsedBank>>(BANKS_REMEMBERED);

export const openBank = (file: InputFile, fileId: string, context?: ReadContext): Promise<ParsedBank> =>
  remembered.share(fileId, () => parseBank(new ByteReader(file, context)));
