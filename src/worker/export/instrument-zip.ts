// An instrument for another sampler: a zip of one folder, with the file that is opened and its samples.
import { WavEncoder } from '../../formats/audio/wav-writer';
import { utf8 } from '../../formats/bytes';
import { planExport } from '../../formats/export';
import { ZipWriter, type WriteAt } from '../../formats/zip/writer';
import type { ExportFormat } from '../../instrument/export-formats';
import type { Patch } from '../../instrument/instrument';
import type { JobContext } from '../job-context';
import { bakedWav } from './baked-wav';

/** Returns the name that it gave the instrument, and what could not be carried. */
export async function writeInstrumentZip(
  patch: Patch,
  format: ExportFormat,
  writeAt: WriteAt,
  context: JobContext,
): Promise<{ name: string; losses: string[] }> {
  await context.step({ label: `Exporting ${patch.instrument.name}`, fraction: 0 });
  const { name, text, samples, losses } = await planExport(patch, format);
  for (const { sample, baking } of samples)
    new WavEncoder({ ...sample, format: 's16' }).checkLength(baking.to - baking.from);
  const zip = new ZipWriter(writeAt);
  await zip.add(`${name}/${name}.${format}`, [utf8(text)]);
  const allFrames = samples.reduce((sum, { baking }) => sum + baking.to - baking.from, 0);
  let doneFrames = 0;
  for (const file of samples) {
    const frames = file.baking.to - file.baking.from;
    const step = (share: number): Promise<void> =>
      context.step({
        label: `Exporting ${file.sample.name}`,
        fraction: (doneFrames + share * frames) / allFrames,
      });
    await zip.add(`${name}/${file.path}`, bakedWav(file, context.readerOf(file.sample, patch.files), step));
    doneFrames += frames;
  }
  await zip.end();
  return { name, losses };
}
