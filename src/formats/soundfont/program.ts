import type { FileData } from '../../instrument/file-data';
import { FileError } from '../../instrument/file-error';
import type { Program } from '../../instrument/instrument';
import type { Sample } from '../../instrument/sample';
import type { ReadContext } from '../input';
import { listWarning } from '../library/warnings';
import { checkSampleSizes } from '../limits';
import { mapSideBySide } from '../progress';
import type { ParsedBank } from './bank';
import { layersOf } from './layers';
import { openSampleData } from './sample-data';
import type { SampleHeader } from './sample-headers';
import { joinStereoPairs } from './stereo';
import { ZoneReader } from './zone';

export interface BankFile {
  bank: ParsedBank;
  blob: FileData;
  fileId: string;
}

/** Only the header of its stream tells the length of a compressed sample. */
async function measureSamples(
  headers: SampleHeader[],
  { bank, blob }: BankFile,
  context: ReadContext,
): Promise<void> {
  const unknown = headers.filter((header) => !bank.framesOf.has(header));
  const files = unknown.map((header) => ({ header, path: header.name, blob }));
  await mapSideBySide(files, 'Reading', context, async (file, own) => {
    const audio = await openSampleData(file.header, file, own).catch((error: unknown) => {
      if (!(error instanceof FileError)) throw error;
    });
    if (audio) bank.framesOf.set(file.header, audio.frames);
  });
}

/** One preset in the terms of the engine. Ids follow from the file's, so presets share their samples. */
export async function readProgram(
  file: BankFile,
  presetIndex: number,
  context: ReadContext,
): Promise<{ program: Program; warnings: string[] }> {
  const { bank, fileId } = file;
  const preset = bank.presets[presetIndex];
  if (!preset) throw new FileError(bank.fileName, `it has no preset number ${presetIndex + 1}`);
  const layers = layersOf(preset.source, bank);
  const used = [...new Set(layers.map(({ header }) => header))];
  await measureSamples(used, file, context);
  const { framesOf } = bank;
  const reader = new ZoneReader();
  const singles = layers.flatMap((layer) => {
    const frames = framesOf.get(layer.header);
    return frames ? [{ zone: reader.zoneOf(layer, frames), headers: [layer.header], frames }] : [];
  });

  const samples: Record<string, Sample> = {};
  const zones = joinStereoPairs(singles).map(({ zone, headers, frames }, index) => {
    const bankIndices = headers.map((header) => header.index);
    const sampleId = `${fileId}:${bankIndices.join('+')}`;
    if (!samples[sampleId]) {
      const { name, sampleRate } = headers[0];
      const channelCount = headers.length === 1 ? 1 : 2;
      samples[sampleId] = { name, fileId, bankIndices, sampleRate, channelCount, frames };
    }
    return { ...zone, id: `${fileId}:${presetIndex}.${index}`, sampleId };
  });
  checkSampleSizes(bank.fileName, Object.values(samples));
  const lost = used.filter((header) => !framesOf.has(header)).map(({ name }) => name);
  return {
    program: { zones, samples, curves: reader.table.curves },
    warnings: listWarning("Samples that are damaged, or in a sound card's ROM", lost),
  };
}
