import { FileError } from '../../instrument/file-error';
import { formatCount } from '../limits';

export const MOST_PRESET_BYTES = 32_000_000;

/** By the words for them in a message. Tags and inheritance let a short preset ask for any number of the later ones. */
const MOST = {
  elements: 200_000,
  'levels of elements': 64,
  'attributes in one element': 600,
  'effects in one chain': 100,
  'controls and modulators': 1000,
  'targets of bindings': 100_000,
  'links between controls': 20_000,
  curves: 50_000,
  modulations: 200_000,
};

/** Refuses a preset as soon as it passes a limit. */
export class Tally {
  private readonly counts = new Map<string, number>();

  constructor(readonly fileName: string) {}

  check(what: keyof typeof MOST, count: number): void {
    if (count > MOST[what])
      throw new FileError(this.fileName, `too many ${what}: the limit is ${formatCount(MOST[what])}`);
  }

  add(what: keyof typeof MOST, more = 1): void {
    const count = (this.counts.get(what) ?? 0) + more;
    this.counts.set(what, count);
    this.check(what, count);
  }
}
