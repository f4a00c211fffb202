// The knobs, buttons, menus and pads of a preset's <ui>.
import { nearestStep } from '../../../instrument/controller-steps';
import { clamp, type Range } from '../../../instrument/units';
import type { Element } from '../element';
import { bindingsOf, menuOf, POSITIONS, type Control } from './control';
import { labelOf, shortened } from './labels';
import { attributeFor, PROPERTIES } from './properties';
import { parameterOf } from './targets';
import { isBare } from './translation';

/** The saved value is one of them, so that it is heard exactly. */
function stepsOf([min, max]: Range, value: number, isWhole: boolean): number[] {
  const count = isWhole ? Math.min(POSITIONS.length, Math.round(Math.abs(max - min)) + 1) : POSITIONS.length;
  const even = POSITIONS.slice(0, count).map((index) => min + ((max - min) * index) / Math.max(1, count - 1));
  const steps = isWhole ? even.map(Math.round) : even;
  if (!steps.includes(value) && count > 2)
    steps[clamp(nearestStep(steps, value), 1, count - 2)] = isWhole ? Math.round(value) : value;
  return steps;
}

function knobOf(label: string, holder: Element, range: Range, saved: number, type?: string): Control {
  const value = clamp(saved, Math.min(...range), Math.max(...range));
  const steps = stepsOf(range, value, type === 'integer' || type === 'musical_time');
  const bindings = bindingsOf(holder);
  const direct = bindings.find(({ binding }) => isBare(binding))?.binding;
  const attribute = direct && attributeFor(parameterOf(direct));
  const unit = type === 'percent' && range[1] === 100 ? 'fraction' : attribute && PROPERTIES[attribute].unit;
  return {
    kind: 'panel',
    number: null,
    label,
    steps,
    range,
    unit,
    step: nearestStep(steps, value),
    bindings,
  };
}

/** A pad is two knobs, and a picture or a label is none. `texts` are the panel's labels. */
export function controlsOf(element: Element, texts: Element[]): Control[] {
  const value = element.number('value') ?? 0;
  const options = [...element.all('option'), ...element.all('state')];
  if (options.length > 0) {
    const first = element.name === 'menu' ? 1 : 0;
    const chosen = first === 1 ? Math.round(value) - 1 : clamp(Math.round(value), 0, options.length - 1);
    const unnamed = (index: number): string => (options.length === 2 ? ['Off', 'On'][index] : `${index + 1}`);
    const names = options.map((option, index) => shortened(option.text('name') ?? unnamed(index)));
    const menu = menuOf(labelOf(element, texts), options, names, first, chosen);
    return [{ ...menu, bindings: [...bindingsOf(element), ...menu.bindings] }];
  }
  if (element.name === 'xypad')
    return ['x', 'y'].flatMap((axis) =>
      element
        .all(axis)
        .slice(0, 1)
        .map((holder) => {
          const label = `${labelOf(element, texts)} ${axis.toUpperCase()}`;
          return knobOf(label, holder, [0, 1], element.number(`${axis}Value`) ?? 0);
        }),
    );
  if (element.name !== 'control' && element.name !== 'labeled-knob') return [];
  const range: Range = [element.number('minValue') ?? 0, element.number('maxValue') ?? 1];
  return [
    knobOf(labelOf(element, texts), element, range, value, element.word('valueType') ?? element.word('type')),
  ];
}
