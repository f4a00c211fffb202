import type { Input, Target } from '../../../instrument/modulation';
import type { VoiceLists } from '../../../instrument/voice';
import type { CurveTable } from '../../library/curve-table';
import type { Board } from '../controls/board';
import { mapDial, type Dial } from '../controls/dial';

/** The lists of one zone, as they are being filled. */
export class Wires {
  readonly lists: VoiceLists = { sources: [], stages: [], routes: [] };
  /** What needs no route: a factor on the zone's volume. */
  gain = 1;

  constructor(
    readonly board: Board,
    private readonly table: CurveTable,
  ) {}

  inputOf(source: number, values: number[]): Input {
    this.board.tally.add('curves');
    return { source, curve: this.table.add(String(values), (position) => values[position]) };
  }

  /** Adds the product of these to a target. `inputs` and `sources` are further factors. */
  route(target: Target, dials: Dial[], inputs: Input[] = [], sources: string[] = []): void {
    const amount = dials.reduce((product, { value, turned }) => (turned ? product : product * value), 1);
    const turning = dials.flatMap(({ turned }) =>
      turned ? this.inputOf(turned.controller, turned.values) : [],
    );
    this.lists.routes.push({
      target,
      amount,
      inputs: [...turning, ...inputs],
      ...(sources.length > 0 && { sources }),
    });
  }

  /** Gives the saved value, for the zone to hold, and routes any turn away from it. */
  follow(target: Target, dial: Dial): number {
    if (dial.turned) this.route(target, [mapDial(dial, (value) => value - dial.value)]);
    return dial.value;
  }

  amplify(dial: Dial): void {
    const reference = dial.turned && dial.value === 0 ? 1 : dial.value;
    this.gain *= reference;
    if (dial.turned) this.route('amplitude', [mapDial(dial, (value) => value / reference)]);
  }
}
