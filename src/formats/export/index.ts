// What an export for another sampler holds. Its audio is only described here, and `worker/export` renders it.
import type { ExportFormat } from '../../instrument/export-formats';
import { FileError } from '../../instrument/file-error';
import type { Patch } from '../../instrument/instrument';
import { lossesOfEveryFormat } from './losses';
import { exportNameOf, safeFileName } from './names';
import { SampleFiles, type SampleFile } from './sample-files';
import { TARGETS } from './targets';

export interface ExportPlan {
  /** Of the folder that holds it all, and of the file in it that is opened. */
  name: string;
  text: string;
  samples: SampleFile[];
  losses: string[];
}

export async function planExport(patch: Patch, format: ExportFormat): Promise<ExportPlan> {
  const { instrument, files } = patch;
  if (instrument.zones.length === 0) throw new FileError(instrument.name, 'it has no zones to export');
  const losses = lossesOfEveryFormat(patch);
  const samples = new SampleFiles(instrument.samples, losses);
  const text = (await TARGETS[format]())(instrument, { samples, losses });
  const absent = samples.all.find(({ sample }) => !Object.hasOwn(files, sample.fileId));
  if (absent) throw new FileError(instrument.name, `the audio of ${absent.sample.name} is missing`);
  const name = safeFileName(exportNameOf(instrument), 'Instrument');
  return { name, text, samples: samples.all, losses: [...losses] };
}
