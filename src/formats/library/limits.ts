import { FileError } from '../../instrument/file-error';
import type { Zone } from '../../instrument/zone';
import { formatCount } from '../limits';

export const LONGEST_LABEL = 64;

/** Zones inherit modulations, so a small file can ask for any number of them. */
const MOST_MODULATIONS = 1_000_000;

/** A source of more than the usual four points or steps counts for each further one. */
export const modulationCountOf = ({ routes, controllerRanges, sources }: Zone): number =>
  sources.reduce(
    (sum, source) =>
      sum +
      Math.max(
        0,
        ('segments' in source ? source.segments : 'steps' in source ? source.steps : []).length - 4,
      ),
    routes.length + controllerRanges.length,
  );

export function checkModulationCount(fileName: string, count: number): void {
  if (count <= MOST_MODULATIONS) return;
  throw new FileError(
    fileName,
    `too many modulations: the limit is ${formatCount(MOST_MODULATIONS)} in all zones`,
  );
}
