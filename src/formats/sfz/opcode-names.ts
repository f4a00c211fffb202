/** An opcode under its one modern name. A number in the name, as in `locc64`, is kept apart. */
export interface OpcodeName {
  family: string;
  number: number | null;
}

const OLD_SPELLINGS = new Map(
  Object.entries({
    loopmode: 'loop_mode',
    loopstart: 'loop_start',
    loopend: 'loop_end',
    looptype: 'loop_type',
    offby: 'off_by',
    offmode: 'off_mode',
    polyphony_group: 'group',
    bendup: 'bend_up',
    benddown: 'bend_down',
    filtype: 'fil_type',
    rtdecay: 'rt_decay',
    pitch: 'tune',
    gain: 'volume',
    gain_random: 'amp_random',
    cutoff_random: 'fil_random',
    cutoff2_random: 'fil2_random',
    loopcount: 'loop_count',
    bendstep: 'bend_step',
    start_locc: 'on_locc',
    start_hicc: 'on_hicc',
    start_lohdcc: 'on_lohdcc',
    start_hihdcc: 'on_hihdcc',
    set_realcc: 'set_hdcc',
    tune_random: 'pitch_random',
    tune_keytrack: 'pitch_keytrack',
    tune_veltrack: 'pitch_veltrack',
  }),
);

const OLD_ENVELOPE = /^(amp|fil|pitch)(?=_(vel2)?(delay|attack|hold|decay|sustain|release|depth)$)/;

const modern = (name: string): string => OLD_SPELLINGS.get(name) ?? name.replace(OLD_ENVELOPE, '$1eg');

/** Names that end in "cc" and a number without being a modulation. */
const NOT_A_MODULATION = /(?:^|_)(?:lo|hi|set_|label_)(?:hd|real)?cc$/;
const MODULATION = /^(.+?)_?(on|curve|smooth|step)?cc$/;
const LEADING_ZEROS = /(lfo|eg|var|eq|step|time|level|shape|wave|ratio|scale|offset)0+(?=\d)/g;
const BY_PRESSURE = /^(cutoff2?|\w+lfo_depth|\w+lfo_freq)_?(chanaft|polyaft)$/;

/** The numbers that SFZ gives to sources other than controllers. */
export const EXTENDED = {
  bend: 128,
  chanaft: 129,
  polyaft: 130,
  velocity: 131,
  releaseVelocity: 132,
  key: 133,
  gate: 134,
  random: 135,
  bipolarRandom: 136,
  alternate: 137,
  keyStep: 140,
  keyDistance: 141,
  heldSeconds: 151,
  keysDown: 153,
} as const;

export function opcodeName(written: string): OpcodeName {
  const name = written.toLowerCase().replace(LEADING_ZEROS, '$1');
  const pressure = BY_PRESSURE.exec(name);
  if (pressure)
    return { family: `${pressure[1]}_oncc`, number: EXTENDED[pressure[2] as 'chanaft' | 'polyaft'] };

  const numbered = /^(.*cc|amp_velcurve_|label_key|label_output|v)(\d+)$/.exec(name);
  if (!numbered) return { family: modern(name), number: null };
  const [, stem, digits] = numbered;
  const modulation = NOT_A_MODULATION.test(stem) ? null : MODULATION.exec(stem);
  const family = modulation ? `${modern(modulation[1])}_${modulation[2] ?? 'on'}cc` : modern(stem);
  return { family, number: Number(digits) };
}
