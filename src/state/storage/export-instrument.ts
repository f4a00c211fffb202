import { create } from 'zustand';
import type { ExportFormat } from '../../instrument/export-formats';
import type { Instrument, Patch } from '../../instrument/instrument';
import { usedFiles } from '../../instrument/patch-files';
import { download } from '../download';
import { withProgress } from '../jobs';
import { ownListening } from '../lab/own-listening';
import { messageOf, notify } from '../notices';
import { getHost } from '../sampler';

interface Outcome {
  instrument: Instrument;
  format: ExportFormat;
  /** The file's name, or why there is none. */
  message: string;
  hasFailed: boolean;
  losses: string[];
}

interface InstrumentExport {
  format: ExportFormat;
  running: { fraction: number; cancel(): void } | null;
  outcome: Outcome | null;
  /** Its form is open. Otherwise the outcome is a notice. */
  isWatched: boolean;
}

export const useInstrumentExport = create<InstrumentExport>(() => ({
  format: 'sfz',
  running: null,
  outcome: null,
  isWatched: false,
}));

function report(outcome: Outcome): void {
  useInstrumentExport.setState({ outcome });
  if (useInstrumentExport.getState().isWatched) return;
  const { message, hasFailed, losses } = outcome;
  if (losses.length > 0)
    notify({ kind: 'warning', message: `${message} Not carried over:`, details: losses });
  else notify({ kind: hasFailed ? 'error' : 'info', message });
}

/** Downloads a zip for another sampler. */
export async function exportInstrument(patch: Patch): Promise<void> {
  const { format, running } = useInstrumentExport.getState();
  if (running) return;
  const { instrument } = patch;
  const controller = new AbortController();
  const show = (fraction: number): void =>
    useInstrumentExport.setState({ running: { fraction, cancel: () => controller.abort() }, outcome: null });
  show(0);
  await withProgress(
    `Exporting ${instrument.name}`,
    async ({ signal, onProgress }) => {
      const input = { patch: { instrument, files: usedFiles(patch), listening: ownListening() }, format };
      try {
        const { zip, name, losses } = await (
          await getHost()
        ).run('exportInstrument', input, {
          signal,
          onProgress(progress) {
            onProgress(progress);
            if (useInstrumentExport.getState().running) show(progress.fraction);
          },
        });
        download(zip, `${name}.zip`);
        report({ instrument, format, message: `Exported ${name}.zip.`, hasFailed: false, losses });
      } catch (error) {
        if (!signal.aborted)
          report({ instrument, format, message: messageOf(error), hasFailed: true, losses: [] });
      }
    },
    controller,
  );
  useInstrumentExport.setState({ running: null });
}
