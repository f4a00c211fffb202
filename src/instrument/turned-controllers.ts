import { STAYS, valueSetBy } from './controller-links';
import type { ControllerSetting, Instrument } from './instrument';

const CONTROLLER_STATUS = 0xb0;

/** The instrument that starts as the engine stands once these controllers have taken these values, in this order. */
export function withControllersAt(instrument: Instrument, values: ReadonlyMap<number, number>): Instrument {
  const turned = (setting: ControllerSetting): ControllerSetting =>
    [...values].reduce((now, [number, sent]) => {
      const value =
        number === now.controller ? sent : valueSetBy(now.setBy ?? [], CONTROLLER_STATUS, number, sent);
      return value === STAYS ? now : { ...now, value };
    }, setting);
  const controllers = instrument.controllers.map(turned);
  const parameters = { ...instrument.parameters };
  const moved = controllers.filter((setting, index) => setting !== instrument.controllers[index]);
  const ids = new Set(moved.flatMap((setting) => setting.parameters ?? []).map(({ id }) => id));
  for (const id of ids) parameters[id] = 1;
  for (const { value, parameters: links = [] } of controllers)
    for (const { id, values } of links) if (ids.has(id)) parameters[id] *= values[value & 127];
  return { ...instrument, controllers, parameters: ids.size > 0 ? parameters : instrument.parameters };
}
