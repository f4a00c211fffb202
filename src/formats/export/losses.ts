import type { Patch } from '../../instrument/instrument';
import { DEFAULT_LISTENING } from '../../instrument/parameters';

/** What an export could not carry: each a thing, in words for musicians, and only of what is in use. */
export type Losses = Set<string>;

/** What belongs to Multum as a player. */
export function lossesOfEveryFormat({ instrument, listening }: Patch): Losses {
  const { bank, parameters } = instrument;
  const losses: Losses = new Set();
  if (bank && bank.presets.length > 1)
    losses.add("The SoundFont's other presets: program changes and the drum channel play this one.");
  if (parameters.mpe) losses.add('MPE: turn it on in the other sampler, if that has it.');
  const { modeA, q30A, listenTo, levelCrossfade } = listening ?? DEFAULT_LISTENING;
  if (modeA !== DEFAULT_LISTENING.modeA || q30A || !levelCrossfade || listenTo !== DEFAULT_LISTENING.listenTo)
    losses.add("The Lab's choice of interpolator: every sampler uses its own.");
  return losses;
}

/** For a format that has none of the effects. */
export function addEffectLosses({ parameters, zones }: Patch['instrument'], losses: Losses): void {
  if (parameters.reverbAmount > 0) losses.add('The reverb.');
  if (parameters.delayAmount > 0) losses.add('The delay.');
  if (parameters.chorusAmount > 0) losses.add('The chorus.');
  const hasSends = zones.some(({ routes }) => routes.some(({ target }) => target.endsWith('Send')));
  if (parameters.midiSends && hasSends) losses.add('The reverb and chorus that the preset asks for.');
}
