import * as v from 'valibot';
import { LINKED_PARAMETERS, STAYS } from '../controller-links';
import type { ControllerSetting } from '../instrument';
import { PARAMETERS } from '../parameters';
import { real, upTo, whole } from './numbers';

const stepsOf = <Item>(item: v.GenericSchema<unknown, Item>): v.GenericSchema<unknown, Item[]> =>
  v.pipe(v.array(item), v.minLength(1), v.maxLength(128));
const curveOf = (item: v.GenericSchema<unknown, number>): v.GenericSchema<unknown, number[]> =>
  v.pipe(v.array(item), v.length(128));

const setting = v.object({
  controller: upTo(127),
  value: real,
  label: v.nullable(v.string()),
  choices: v.optional(stepsOf(v.string())),
  scale: v.optional(
    v.object({ steps: stepsOf(real), unit: v.optional(v.picklist(['s', 'Hz', 'fraction'])) }),
  ),
  setBy: v.optional(
    v.pipe(
      v.array(
        v.object({
          isKey: v.boolean(),
          number: upTo(127),
          values: curveOf(v.pipe(whole, v.minValue(STAYS), v.maxValue(127))),
        }),
      ),
      v.maxLength(256),
    ),
  ),
  parameters: v.optional(
    v.pipe(v.array(v.object({ id: v.picklist(LINKED_PARAMETERS), values: curveOf(real) })), v.maxLength(32)),
  ),
});

/** The engine takes the product of the links to a parameter as it comes. */
function keepsParametersInRange(settings: ControllerSetting[]): boolean {
  const links = settings.flatMap(({ parameters }) => parameters ?? []);
  return LINKED_PARAMETERS.every((id) => {
    const curves = links.filter((link) => link.id === id).map(({ values }) => values);
    const productOf = (extreme: typeof Math.min): number =>
      curves.reduce((product, values) => product * Math.max(0, extreme(...values)), 1);
    const { min, max } = PARAMETERS[id];
    const isNegative = curves.some((values) => Math.min(...values) < 0);
    return curves.length === 0 || (!isNegative && productOf(Math.min) >= min && productOf(Math.max) <= max);
  });
}

export const controllers: v.GenericSchema<unknown, ControllerSetting[]> = v.pipe(
  v.array(setting),
  v.check((settings) => keepsParametersInRange(settings), 'one of them takes a parameter out of its range'),
);
