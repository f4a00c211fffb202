import type { ExportFormat } from '../../instrument/export-formats';
import type { Patch } from '../../instrument/instrument';
import { writeInstrumentZip } from '../export/instrument-zip';
import type { JobContext } from '../job-context';

export interface ExportedInstrument {
  zip: Blob;
  name: string;
  /** What could not be carried, a sentence each. */
  losses: string[];
}

/** Each piece becomes a blob at once, which the browser may keep on disk. */
export async function run(
  { patch, format }: { patch: Patch; format: ExportFormat },
  context: JobContext,
): Promise<ExportedInstrument> {
  const pieces: { position: number; blob: Blob }[] = [];
  const result = await writeInstrumentZip(
    patch,
    format,
    (bytes, position) => void (bytes.length > 0 && pieces.push({ position, blob: new Blob([bytes]) })),
    context,
  );
  const parts = pieces.sort((a, b) => a.position - b.position).map(({ blob }) => blob);
  return { ...result, zip: new Blob(parts, { type: 'application/zip' }) };
}
