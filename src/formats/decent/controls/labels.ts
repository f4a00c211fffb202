// Many controls have their names only in the background picture, and ours must be called something.
import { groupBy } from '../../../instrument/group-by';
import { LONGEST_LABEL } from '../../library/limits';
import type { Element } from '../element';
import type { Control } from './control';
import { attributeFor, PROPERTIES } from './properties';
import { isForPanel, parameterOf } from './targets';

/** From a control's edge to the label that names it. */
const FURTHEST_PIXELS = 24;

export const shortened = (text: string): string => text.replace(/\s+/g, ' ').slice(0, LONGEST_LABEL);

function distanceBetween(one: Element, other: Element): { gap: number; centres: number } {
  const along = (place: string, size: string): number[] => {
    const [a, b] = [one, other].map((element) => (element.number(size) ?? 0) / 2);
    const apart = Math.abs((one.number(place) ?? NaN) + a - (other.number(place) ?? NaN) - b);
    return [Math.max(0, apart - a - b), apart];
  };
  const [x, y] = [along('x', 'width'), along('y', 'height')];
  return { gap: x[0] + y[0], centres: Math.hypot(x[1], y[1]) };
}

function textBeside(control: Element, texts: Element[]): string | undefined {
  const near = texts
    .map((text) => ({ text, ...distanceBetween(control, text) }))
    .filter(({ gap }) => gap <= FURTHEST_PIXELS);
  return near.sort((one, other) => one.centres - other.centres)[0]?.text.text('text');
}

function nameOfTarget(control: Element): string {
  const binding = [control, ...control.children]
    .flatMap((holder) => holder.all('binding'))
    .find((one) => !isForPanel(one));
  const attribute = binding && attributeFor(parameterOf(binding));
  if (!attribute) return 'Control';
  if (attribute === 'enabled') return binding.word('type') === 'effect' ? 'Effect' : 'Sound';
  if (parameterOf(binding) === 'REVERB_WET_LEVEL') return 'Reverb';
  const tag = binding.word('level') === 'tag' ? binding.text('identifier') : undefined;
  return tag ?? PROPERTIES[attribute].label;
}

export function labelOf(control: Element, texts: Element[]): string {
  const own = control.text('label') ?? control.text('parameterName') ?? control.text('name');
  return shortened(own ?? textBeside(control, texts) ?? control.text('tooltip') ?? nameOfTarget(control));
}

/** Those that share a name are told apart by the tags that they set, or else by numbers. */
export function distinctLabels(controls: Control[]): string[] {
  const byLabel = groupBy(controls, ({ label }) => label);
  const counts = new Map<string, number>();
  return controls.map(({ label, bindings }) => {
    const binding = bindings.at(0)?.binding;
    const tag = binding?.text('identifier') ?? binding?.text('groupTags') ?? binding?.text('tags');
    const name =
      tag && tag !== label && byLabel.get(label)?.length !== 1 ? shortened(`${label} ${tag}`) : label;
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return count > 1 ? `${name} ${count}` : name;
  });
}
