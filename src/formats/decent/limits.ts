import { FileError } from '../../instrument/file-error';
import { formatCount } from '../limits';

export const MOST_PRESET_BYTES = 32_000_000;

/** By the words for them in a message. Tags let a short preset ask for any number of the later ones. */
const MOST = {
  elements: 200_000,
  'levels of elements': 64,
  controls: 1000,
  'targets of bindings': 100_000,
  curves: 50_000,
};

export type Counted = keyof typeof MOST;

export function checkPresetCount(fileName: string, what: Counted, count: number): void {
  if (count > MOST[what])
    throw new FileError(fileName, `too many ${what}: the limit is ${formatCount(MOST[what])}`);
}
