import { FileError } from '../../instrument/file-error';
import { formatCount } from '../limits';

/** Zones inherit modulations, so a small file can ask for any number of them. */
const MOST_MODULATIONS = 1_000_000;

export function checkModulationCount(fileName: string, count: number): void {
  if (count <= MOST_MODULATIONS) return;
  throw new FileError(
    fileName,
    `too many modulations: the limit is ${formatCount(MOST_MODULATIONS)} in all zones`,
  );
}
