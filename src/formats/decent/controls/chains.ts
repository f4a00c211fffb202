// Controls that move other controls: the wheel a knob, a key a menu, a menu several knobs.
import { STAYS, type MessageLink } from '../../../instrument/controller-links';
import { nearestStep, valueOfStep } from '../../../instrument/controller-steps';
import { switchIn, type Element } from '../element';
import type { Tally } from '../limits';
import { bindingsOf, byPosition, POSITIONS, type Control } from './control';
import { midiControl, type KeyListener } from './midi';
import { isForPanel, parameterOf } from './targets';
import { translationOf } from './translation';

/** For each position of one control, where it puts another. */
export type Moves = number[];

const AXES: Partial<Record<string, number>> = { VALUE: 0, X_VALUE: 0, Y_VALUE: 1 };

export class Chains {
  /** Without those in between, since the engine follows no link that another has set off. */
  private readonly movers = new Map<Control, Map<Control, Moves>>();
  private readonly direct = new Map<Control, Map<Control, Moves>>();

  /** `controlsNamedBy` gives the controls of each element that a binding names: two for a pad. */
  constructor(
    controls: Control[],
    listeners: KeyListener[],
    private readonly controlsNamedBy: (binding: Element) => Control[][],
    private readonly tally: Tally,
  ) {
    for (const control of controls)
      for (const { binding, step } of control.bindings)
        this.addBinding(control, binding, (at) => step === undefined || at === step);
    const keys = POSITIONS.map((key) => midiControl('key', key));
    for (const { note, keys: numbers, isOnRelease, choice } of listeners) {
      const acts = (velocity: number): boolean => (velocity === 0) === isOnRelease;
      for (const key of numbers.map((number) => keys[number])) {
        if (choice)
          this.add(
            key,
            choice.menu,
            POSITIONS.map((velocity) => (acts(velocity) ? choice.step : STAYS)),
          );
        else for (const { binding } of bindingsOf(note)) this.addBinding(key, binding, acts);
      }
    }
    for (const control of this.direct.keys()) this.follow(control);
  }

  /** What moves a control, at once or through others. */
  moversOf(control: Control): ReadonlyMap<Control, Moves> {
    return this.movers.get(control) ?? new Map();
  }

  private addBinding(from: Control, binding: Element, acts: (step: number) => boolean): void {
    const axis = AXES[parameterOf(binding)];
    if (!isForPanel(binding) || axis === undefined) return;
    for (const { [axis]: to } of this.controlsNamedBy(binding)) {
      if (!to || to === from) continue;
      const translate = translationOf(
        binding,
        from.range,
        from.kind === 'panel' ? from.range : to.range,
        switchIn,
      );
      const steps = from.steps.map((value, step) => {
        const sent = acts(step) ? translate(value) : undefined;
        return sent === undefined ? STAYS : nearestStep(to.steps, sent);
      });
      this.add(from, to, steps);
      // The panel's bindings act as the preset loads.
      const atLoad = from.kind === 'panel' && binding.isOn('triggerOnLoad', true) ? steps[from.step] : STAYS;
      if (atLoad !== STAYS) to.step = atLoad;
    }
  }

  /** `steps` are those of `to`, for each step of `from`. */
  private add(from: Control, to: Control, steps: number[]): void {
    this.tally.add('links between controls');
    const targets = this.direct.get(from) ?? new Map<Control, Moves>();
    const before = targets.get(to);
    const moves = byPosition(steps).map((step, position) =>
      step === STAYS ? (before?.[position] ?? STAYS) : valueOfStep(step, to.steps.length),
    );
    this.direct.set(from, targets.set(to, moves));
  }

  private follow(first: Control): void {
    const reached = new Map([[first, POSITIONS]]);
    for (const [control, moves] of reached)
      for (const [next, onward] of this.direct.get(control) ?? [])
        if (!reached.has(next)) reached.set(next, through(moves, onward));
    reached.delete(first);
    this.tally.add('links between controls', reached.size);
    for (const [control, moves] of reached)
      this.movers.set(control, (this.movers.get(control) ?? new Map<Control, Moves>()).set(first, moves));
  }
}

export const through = (first: Moves, second: Moves): Moves =>
  first.map((position) => (position === STAYS ? STAYS : second[position]));

/** Of those movers that a message can reach. */
export const linksOf = (movers: ReadonlyMap<Control, Moves>): MessageLink[] =>
  [...movers].flatMap(([{ kind, number }, values]) =>
    number === null || values.every((value) => value === STAYS)
      ? []
      : { isKey: kind === 'key', number, values },
  );
