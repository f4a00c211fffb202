import { stepAt, valueOfStep } from '../../../instrument/controller-steps';
import type { Range } from '../../../instrument/units';
import type { Element } from '../element';

/** The values of a controller. */
export const POSITIONS = Array.from({ length: 128 }, (_, position) => position);

/** Something that is moved and has bindings: a knob, a menu, a MIDI controller or a key. */
export interface Control {
  kind: 'panel' | 'controller' | 'key';
  /** Of its key or its MIDI controller. One on the panel is given a controller if it needs one. */
  number: number | null;
  label: string;
  /** Its values, from the lowest position to the highest. */
  steps: number[];
  range: Range;
  choices?: string[];
  unit?: 's' | 'Hz' | 'fraction';
  /** The step on which it was saved. */
  step: number;
  /** With a `step`, one acts only there. */
  bindings: { binding: Element; step?: number }[];
}

export const positionOf = ({ step, steps }: Control): number => valueOfStep(step, steps.length);

/** For each position, what a list has for the step there. */
export const byPosition = <Value>(bySteps: Value[]): Value[] =>
  POSITIONS.map((position) => bySteps[stepAt(position, bySteps.length)]);

export const bindingsOf = (element: Element, step?: number): Control['bindings'] =>
  element
    .all('binding')
    .filter((binding) => binding.isOn('enabled', true))
    .map((binding) => ({ binding, step }));

/** `first` is the value of its first choice. Without a `chosen` one, it starts on a further choice that does nothing. */
export function menuOf(
  label: string,
  options: Element[],
  names: string[],
  first: number,
  chosen: number,
): Control {
  const listed = options.slice(0, POSITIONS.length - 1);
  const blanks = chosen >= 0 && chosen < listed.length ? [] : ['–'];
  const choices = [...blanks, ...names.slice(0, listed.length)];
  return {
    kind: 'panel',
    number: null,
    label,
    steps: choices.map((_, index) => first + index - blanks.length),
    range: [first, first + listed.length - 1],
    choices,
    step: blanks.length > 0 ? 0 : chosen,
    bindings: listed.flatMap((option, index) => bindingsOf(option, index + blanks.length)),
  };
}
