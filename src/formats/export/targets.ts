import type { ExportFormat } from '../../instrument/export-formats';
import type { Instrument } from '../../instrument/instrument';
import type { Losses } from './losses';
import type { SampleFiles } from './sample-files';

export interface Kit {
  samples: SampleFiles;
  /** It already holds what no format carries. */
  losses: Losses;
}

/** Gives the text of the file that another sampler opens. The same instrument must give the same text. */
export type Writer = (instrument: Instrument, kit: Kit) => string;

export const TARGETS: Record<ExportFormat, () => Promise<Writer>> = {
  sfz: async () => (await import('../sfz/write')).writeSfz,
  dspreset: async () => (await import('../decent/write')).writeDecent,
};
