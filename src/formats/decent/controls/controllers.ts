// Gives the preset's controls their controllers.
import { STAYS } from '../../../instrument/controller-links';
import { nearestStep } from '../../../instrument/controller-steps';
import type { ControllerSetting } from '../../../instrument/instrument';
import { SPARE_CONTROLLERS } from '../../library/spare-controllers';
import type { Tally } from '../limits';
import { linksOf, through, type Chains, type Moves } from './chains';
import { positionOf, POSITIONS, type Control } from './control';
import type { Dial } from './dial';
import { distinctLabels } from './labels';

/** What one control makes of a number, at each of its positions. */
export type Setters = Map<Control, (number | undefined)[]>;

/** For a large mixer: those that MIDI names but that the engine, and most keyboards, leave alone. */
const FURTHER_CONTROLLERS = [
  3, 9, 12, 13, 16, 17, 18, 19, 34, 35, 36, 37, 40, 41, 44, 45, 48, 49, 50, 51, 79, 80, 81, 82, 83,
];

/** At most one for each position, in order, and with `kept` among them. */
function thinned(values: number[], kept: number): number[] {
  const sorted = [...new Set([...values, kept])].sort((one, other) => one - other);
  if (sorted.length <= POSITIONS.length) return sorted;
  const others = sorted.filter((value) => value !== kept);
  const chosen = POSITIONS.map((position) => others[Math.round((position * (others.length - 1)) / 127)]);
  return chosen.with(nearestStep(chosen, kept), kept);
}

export class Controllers {
  private readonly spare: number[];
  /** Controllers without a knob, each of which holds what was last set by any of several controls. */
  private readonly latches = new Map<string, ControllerSetting>();

  /** `taken` are the controllers that the preset itself names. */
  constructor(
    private readonly panel: Control[],
    private readonly chains: Chains,
    taken: Set<number>,
    private readonly tally: Tally,
  ) {
    this.spare = [...SPARE_CONTROLLERS, ...FURTHER_CONTROLLERS].filter((number) => !taken.has(number));
  }

  assign(control: Control): void {
    control.number ??= this.spare.shift() ?? null;
  }

  controlOn(controller: number | undefined): Control | undefined {
    return this.panel.find(({ number }) => number === controller);
  }

  /** `undefined` once the controllers have run out. */
  latch(setters: Setters, value: number): Dial['turned'] {
    const sent = [...setters.values()].flat().filter((one) => one !== undefined);
    const table = thinned(sent, value);
    const movers = new Map<Control, Moves>();
    for (const [control, values] of setters) {
      this.tally.add('links between controls', 1 + this.chains.moversOf(control).size);
      const moves = values.map((one) => (one === undefined ? STAYS : nearestStep(table, one)));
      for (const [mover, first] of [[control, POSITIONS] as const, ...this.chains.moversOf(control)]) {
        const before = movers.get(mover);
        movers.set(
          mover,
          through(first, moves).map((to, at) => (to === STAYS ? (before?.[at] ?? to) : to)),
        );
      }
    }
    const setting = { value: table.indexOf(value), label: null, setBy: linksOf(movers) };
    const name = JSON.stringify(setting);
    const controller = this.latches.get(name)?.controller ?? this.spare.shift();
    if (controller === undefined) return undefined;
    this.latches.set(name, { controller, ...setting });
    const values = POSITIONS.map((position) => table[Math.min(position, table.length - 1)]);
    return { controller, values, labels: [...setters.keys()].map(({ label }) => label) };
  }

  /** Of the controllers that are `heard`, and of the controls that move those. */
  settingsFor(heard: Set<number>): { settings: ControllerSetting[]; idle: Control[] } {
    const knobs = this.panel.map((control) => ({ control, setBy: linksOf(this.chains.moversOf(control)) }));
    const latches = [...this.latches.values()].filter(({ controller }) => heard.has(controller));
    const links = [...latches, ...knobs.filter(({ control }) => heard.has(control.number ?? -1))].flatMap(
      ({ setBy }) => setBy ?? [],
    );
    const used = new Set([...heard, ...links.filter(({ isKey }) => !isKey).map(({ number }) => number)]);
    const shown = knobs.filter(({ control }) => used.has(control.number ?? -1));
    const labels = distinctLabels(shown.map(({ control }) => control));
    const settings = shown.map(({ control, setBy }, index): ControllerSetting => {
      const { number, choices, steps, unit } = control;
      const shownSteps = steps.map((step) =>
        Number((unit === 'fraction' ? step / 100 : step).toPrecision(6)),
      );
      return {
        controller: number ?? 0,
        value: positionOf(control),
        label: labels[index],
        ...(choices ? { choices } : { scale: { steps: shownSteps, ...(unit && { unit }) } }),
        ...(setBy.length > 0 && { setBy }),
      };
    });
    return {
      settings: [...settings, ...latches],
      idle: this.panel.filter(({ number }) => !used.has(number ?? -1)),
    };
  }
}
