// What a library's controllers can do beside their routes: follow other messages, and set the instrument's parameters.
import type { Curve } from './modulation';

/** These can change under a note, and need nothing but to be read again. */
export const LINKED_PARAMETERS = [
  'reverbAmount',
  'reverbSeconds',
  'reverbDamping',
  'delayAmount',
  'delaySeconds',
  'delayFeedback',
  'chorusAmount',
  'chorusRateHz',
  'chorusDepth',
  'glideSeconds',
] as const;
export type LinkedParameter = (typeof LINKED_PARAMETERS)[number];

/** Where several links name one parameter, it is their product. */
export interface ParameterLink {
  id: LinkedParameter;
  values: Curve;
}

/** In a `MessageLink`: the controller stays where it is. */
export const STAYS = -1;

/** A key or another controller that moves this one. What it moves sets off no further link of this kind. */
export interface MessageLink {
  isKey: boolean;
  number: number;
  /** For each value of the controller, or each velocity of the key, of which 0 is its release. */
  values: Curve;
}

const [NOTE_OFF, NOTE_ON, CONTROLLER] = [0x8, 0x9, 0xb];

/** Where a MIDI message puts the controller that has these links. */
export function valueSetBy(links: MessageLink[], status: number, first: number, second: number): number {
  const kind = status >> 4;
  for (let i = 0; i < links.length; i++) {
    const { isKey, number, values } = links[i];
    if (number === first && (isKey ? kind === NOTE_ON || kind === NOTE_OFF : kind === CONTROLLER))
      return values[kind === NOTE_OFF ? 0 : second] | 0;
  }
  return STAYS;
}
