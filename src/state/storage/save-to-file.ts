import type { Instrument, Patch } from '../../instrument/instrument';
import { usedFiles } from '../../instrument/patch-files';
import { download } from '../download';
import { runJob } from '../jobs';
import { ownListening } from '../lab/own-listening';

const savedInstruments = new WeakSet<Instrument>();

/** Whether the instrument, as it stands, has been saved to a file. */
export const isInFile = (instrument: Instrument): boolean => savedInstruments.has(instrument);

/** Downloads a .multum file. It holds the interpolator settings too, so that it renders as it is heard. */
export async function saveToFile(patch: Patch): Promise<void> {
  const { instrument } = patch;
  const file = await runJob(`Saving ${instrument.name}`, 'savePatch', {
    patch: { instrument, files: usedFiles(patch), listening: ownListening() },
  });
  if (!file) return;
  download(file, `${instrument.name || 'Instrument'}.multum`);
  savedInstruments.add(instrument);
}
