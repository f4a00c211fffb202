// What a pass needs to know of wheels, pedals and other controllers.
import { restingValueOf, type ControllerSetting } from '../../instrument/instrument';
import { bendMessage, channelOf, CONTROLLER, kindOf, STATUS } from '../../midi/messages';
import { lastingEvents } from '../../sampler/chase';

const PEDALS: number[] = [CONTROLLER.sustain, CONTROLLER.sostenuto];

export const isPedal = (midi: number[]): boolean =>
  kindOf(midi) === STATUS.controller && PEDALS.includes(midi[1]);

/** The few of these messages that still matter after the last. */
export const lasting = (messages: number[][]): number[][] =>
  lastingEvents(messages.map((midi) => ({ seconds: 0, midi }))).flatMap((event) =>
    'midi' in event ? [event.midi] : [],
  );

/** Whether a later message overrules an earlier one. */
export const overrules = (later: number[], earlier: number[]): boolean =>
  later[0] === earlier[0] && (kindOf(later) !== STATUS.controller || later[1] === earlier[1]);

/** The message that puts this one's control where a fresh port has it. `null` if it is of no such control. */
export function restOf(midi: number[], controllers: ControllerSetting[]): number[] | null {
  const kind = kindOf(midi);
  if (kind === STATUS.bend) return bendMessage(channelOf(midi), 0);
  if (kind === STATUS.pressure) return [midi[0], 0];
  // Banks, parameters and modes are those that even a message of their own does not overrule.
  if (kind !== STATUS.controller || midi[1] >= CONTROLLER.allSoundOff || lasting([midi, midi]).length > 1)
    return null;
  return [midi[0], midi[1], Math.round(restingValueOf(controllers, midi[1]))];
}

export const isAtRest = (midi: number[], controllers: ControllerSetting[]): boolean =>
  String(restOf(midi, controllers)) === String(midi);
