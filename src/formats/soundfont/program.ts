import { FileError } from '../../instrument/file-error';
import type { Program } from '../../instrument/instrument';
import type { Sample } from '../../instrument/sample';
import type { Frames } from '../../instrument/units';
import type { ReadContext } from '../input';
import { CurveTable } from '../library/curve-table';
import { listWarning } from '../library/warnings';
import { checkDecodedSize } from '../limits';
import type { ParsedBank } from './bank';
import { layersOf } from './layers';
import { pcmFrames, readSampleData } from './sample-data';
import type { SampleHeader } from './sample-headers';
import { joinStereoPairs } from './stereo';
import { readZone } from './zone';

export interface BankFile {
  bank: ParsedBank;
  blob: Blob;
  fileId: string;
}

/** The lengths of the samples that can be played. A compressed one must be decoded to learn it. */
async function measureSamples(
  headers: SampleHeader[],
  { bank, blob }: BankFile,
  context: ReadContext,
): Promise<{ framesOf: Map<SampleHeader, Frames>; decoded: Map<SampleHeader, Float32Array> }> {
  const framesOf = new Map<SampleHeader, Frames>();
  const decoded = new Map<SampleHeader, Float32Array>();
  let total = 0;
  for (const [index, header] of headers.entries()) {
    if (!header.data) continue;
    if (header.isCompressed && !bank.decodedFrames.has(header)) {
      const step = (): Promise<void> =>
        context.step({ label: `Decoding ${header.name}`, fraction: index / headers.length });
      await step();
      try {
        const channel = await readSampleData(header, blob, { step });
        decoded.set(header, channel);
        bank.decodedFrames.set(header, channel.length);
      } catch (error) {
        if (!(error instanceof FileError)) throw error;
      }
    }
    const frames = header.isCompressed ? bank.decodedFrames.get(header) : pcmFrames(header.data);
    if (!frames) continue;
    framesOf.set(header, frames);
    checkDecodedSize(bank.fileName, (total += frames));
  }
  return { framesOf, decoded };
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
  const { framesOf, decoded } = await measureSamples(used, file, context);
  const table = new CurveTable();
  const singles = layers.flatMap((layer) => {
    const frames = framesOf.get(layer.header);
    return frames ? [{ zone: readZone(layer, frames, table), headers: [layer.header], frames }] : [];
  });

  const samples: Record<string, Sample> = {};
  const zones = joinStereoPairs(singles).map(({ zone, headers, frames }, index) => {
    const bankIndices = headers.map((header) => header.index);
    const sampleId = `${fileId}:${bankIndices.join('+')}`;
    if (!samples[sampleId]) {
      const { name, sampleRate } = headers[0];
      const channelCount = headers.length === 1 ? 1 : 2;
      samples[sampleId] = { name, fileId, bankIndices, sampleRate, channelCount, frames };
      const channels = headers.flatMap((header) => decoded.get(header) ?? []);
      if (channels.length === channelCount) context.keep(samples[sampleId], { sampleRate, channels });
    }
    return { ...zone, id: `${fileId}:${presetIndex}.${index}`, sampleId };
  });
  const values = Object.values(samples).reduce(
    (sum, { frames, channelCount }) => sum + frames * channelCount,
    0,
  );
  checkDecodedSize(bank.fileName, values);
  const lost = used.filter((header) => !framesOf.has(header)).map(({ name }) => name);
  return {
    program: { zones, samples, curves: table.curves },
    warnings: listWarning("Samples that are damaged, or in a sound card's ROM", lost),
  };
}
