// A library's labelled controllers. A knob acts at once as a MIDI message, and its value goes into
// the instrument when the hand has come to rest, because that makes the engine take the zones anew.
import type { ControllerSetting } from '../instrument/instrument';
import { withControllersAt } from '../instrument/turned-controllers';
import { kindOf, STATUS } from '../midi/messages';
import { editInstrument, usePatch } from './patch';
import { forgetControllers, onMidi, playedChannels, sendMidi } from './performance';
import { usePlaying } from './playing';

const REST_MS = 300;

const turned = new Map<number, number>();
let loaded: ControllerSetting[] = [];
let timer: number | undefined;

export const useControllerValue = ({ controller, value }: ControllerSetting): number =>
  usePlaying(({ controllers }) => controllers[controller] ?? value);

/** Where it stood when the instrument was opened. */
export const loadedValueOf = (setting: ControllerSetting): number =>
  (loaded.find(({ controller }) => controller === setting.controller) ?? setting).value;

/** Call before the instrument is stored or left, so that the last turn goes with it. */
export function keepTurned(): void {
  clearTimeout(timer);
  if (turned.size === 0) return;
  editInstrument((instrument) => withControllersAt(instrument, turned));
  turned.clear();
}

export function turnController(controller: number, value: number): void {
  // A learnt knob outlives its library, and the number may mean something else to the next one.
  const { controllers } = usePatch.getState().patch.instrument;
  if (!controllers.some((setting) => setting.controller === controller && setting.label)) return;
  for (const channel of playedChannels()) sendMidi([STATUS.controller | channel, controller, value]);
  turned.set(controller, value);
  clearTimeout(timer);
  timer = window.setTimeout(keepTurned, REST_MS);
}

// A device that moves the controller before the hand has come to rest has the last word.
onMidi((bytes) => {
  if (kindOf(bytes) === STATUS.controller && turned.has(bytes[1])) turned.set(bytes[1], bytes[2]);
});

usePatch.subscribe(({ patch, workId }, before) => {
  if (workId !== before.workId) {
    clearTimeout(timer);
    turned.clear();
    loaded = patch.instrument.controllers;
  }
  // After an undo or a load, the instrument's own values are in force again.
  const earlier = before.patch.instrument.controllers;
  const changed = patch.instrument.controllers.filter(
    ({ controller, value }) =>
      workId !== before.workId ||
      earlier.find((setting) => setting.controller === controller)?.value !== value,
  );
  if (changed.length > 0) forgetControllers(changed.map(({ controller }) => controller));
});
