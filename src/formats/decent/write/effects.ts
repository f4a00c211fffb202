import type { Instrument } from '../../../instrument/instrument';
import { NEUTRAL_PARAMETERS, type InstrumentParameters } from '../../../instrument/parameters';
import { beatsOf, secondsOfBeats } from '../../../instrument/tempo';
import { clamp } from '../../../instrument/units';
import type { Losses } from '../../export/losses';
import { mixOfAmount, roomOfSeconds } from '../sound/effect-scales';
import { node, type Node } from './xml';

function delayOf(knobs: InstrumentParameters, losses: Losses): Node {
  const { delaySync, tempoBpm, delaySeconds } = knobs;
  if (delaySync !== 'off') losses.add("The delay's sync: it keeps this tempo's time.");
  if (knobs.delayDamping > 0) losses.add("The delay's damping.");
  if (knobs.delayPingPong) losses.add("The delay's ping-pong.");
  const delayTime = delaySync === 'off' ? delaySeconds : secondsOfBeats(beatsOf(delaySync), tempoBpm);
  return node('effect', {
    type: 'delay',
    delayTime,
    feedback: knobs.delayFeedback,
    wetLevel: knobs.delayAmount,
  });
}

function reverbOf(knobs: InstrumentParameters, losses: Losses): Node {
  const size = roomOfSeconds(knobs.reverbSeconds);
  const roomSize = clamp(size, 0, 1);
  if (Math.abs(roomSize - size) > 1e-6)
    losses.add("A reverb time beyond DecentSampler's smallest or largest room.");
  if (knobs.reverbPreDelaySeconds !== NEUTRAL_PARAMETERS.reverbPreDelaySeconds)
    losses.add("The reverb's pre-delay.");
  return node('effect', {
    type: 'reverb',
    roomSize,
    damping: knobs.reverbDamping,
    wetLevel: knobs.reverbAmount,
  });
}

/** In the order in which ours feed each other. */
export function instrumentEffectsOf({ parameters: knobs, zones }: Instrument, losses: Losses): Node[] {
  const { chorusAmount, chorusDepth: modDepth, chorusRateHz: modRate } = knobs;
  if (chorusAmount + knobs.reverbAmount > 0)
    losses.add('The very sound of the reverb and chorus: DecentSampler uses its own.');
  if (knobs.midiSends && zones.some(({ routes }) => routes.some(({ target }) => target.endsWith('Send'))))
    losses.add('The reverb and chorus that songs and presets ask for.');
  return [
    ...(chorusAmount > 0
      ? [node('effect', { type: 'chorus', mix: mixOfAmount(chorusAmount), modDepth, modRate })]
      : []),
    ...(knobs.delayAmount > 0 ? [delayOf(knobs, losses)] : []),
    ...(knobs.reverbAmount > 0 ? [reverbOf(knobs, losses)] : []),
  ];
}
