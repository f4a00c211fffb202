// The knobs that no region takes in, since they are about the instrument as a whole.
import type { Instrument } from '../../../instrument/instrument';
import { INPUT, MOD_WHEEL } from '../../../instrument/modulation';
import { NEUTRAL_PARAMETERS, type InstrumentParameters } from '../../../instrument/parameters';
import { overlap } from '../../../instrument/units';
import { inputsOf, isStruck, type Zone } from '../../../instrument/zone';
import { inRange } from '../../../instrument/zone-lookup';
import { NO_RETURN_TO_HELD_KEY } from '../../export/knobs';
import type { Losses } from '../../export/losses';
import type { Region } from './region';
import { namesController, put, VALUES, type Opcodes } from './values';

const PRESSURES: number[] = [INPUT.channelPressure, INPUT.keyPressure];

/** Multum gives these two to any instrument that has no use of its own for the wheel, or for pressure. */
const USUAL_VIBRATOS = {
  wheelVibratoCents: 'pitchlfo_depthcc1',
  pressureVibratoCents: 'pitchlfo_depthchanaft',
} as const;
type VibratoKnob = keyof typeof USUAL_VIBRATOS;
const VIBRATO_KNOBS = Object.keys(USUAL_VIBRATOS) as VibratoKnob[];

/** The knobs that are still that habit of the player, and so no part of the instrument. */
export function usualVibratos({ parameters, zones, controllers }: Instrument): VibratoKnob[] {
  const inputs = new Set(zones.flatMap(inputsOf));
  const wheel = controllers.find(({ controller }) => controller === MOD_WHEEL);
  const isOtherwiseUsed = {
    wheelVibratoCents: inputs.has(MOD_WHEEL) || Boolean(wheel?.label || wheel?.value),
    pressureVibratoCents: PRESSURES.some((source) => inputs.has(source)) || parameters.pressureGainDb > 0,
  };
  const isNeutral = (id: keyof InstrumentParameters): boolean => parameters[id] === NEUTRAL_PARAMETERS[id];
  if (!isNeutral('vibratoRateHz') || !isNeutral('vibratoDepthCents')) return [];
  return VIBRATO_KNOBS.filter((id) => isNeutral(id) && !isOtherwiseUsed[id]);
}

/** `legato_last` allows a single voice, so it would silence all but one layer of a note. */
function takesOneVoice(regions: Region[]): boolean {
  const zones = regions.map(({ zone }) => zone);
  if (!zones.every((zone) => isStruck(zone) && zone.voiceLimits.length === 0)) return false;
  const areLayers = (one: Zone, other: Zone): boolean =>
    overlap(one.velocities, other.velocities) &&
    (one.trigger === other.trigger || [one.trigger, other.trigger].includes('attack')) &&
    one.random[0] < other.random[1] &&
    other.random[0] < one.random[1] &&
    (one.sequence.length !== other.sequence.length || one.sequence.position === other.sequence.position) &&
    overlap(one.keySwitch?.last ?? [0, 127], other.keySwitch?.last ?? [0, 127]);
  return VALUES.every((key) => {
    const onKey = zones.filter(({ keys }) => inRange(key, keys));
    return onKey.every((one, index) => !onKey.slice(0, index).some((other) => areLayers(one, other)));
  });
}

export function globalOpcodes(
  instrument: Instrument,
  usual: VibratoKnob[],
  regions: Region[],
  losses: Losses,
): Opcodes {
  const { parameters, defaultKeySwitch } = instrument;
  const opcodes: Opcodes = new Map();
  put(opcodes, 'sw_default', defaultKeySwitch);
  put(opcodes, 'polyphony', parameters.polyphony, NEUTRAL_PARAMETERS.polyphony);
  if (parameters.voiceMode !== 'poly' && takesOneVoice(regions)) {
    put(opcodes, 'polyphony', 'legato_last');
    losses.delete(NO_RETURN_TO_HELD_KEY);
  } else if (opcodes.has('polyphony')) losses.add('Which notes give way when the voices run out.');
  const isNamed = {
    wheelVibratoCents: ({ opcodes }: Region) => namesController(opcodes, MOD_WHEEL),
    pressureVibratoCents: ({ opcodes }: Region) =>
      [...opcodes.keys()].some((name) => /(aft|cc129|cc130)$/.test(name)),
  };
  for (const id of VIBRATO_KNOBS)
    if (!usual.includes(id) && !regions.some(isNamed[id])) put(opcodes, USUAL_VIBRATOS[id], 0);
  return opcodes;
}
