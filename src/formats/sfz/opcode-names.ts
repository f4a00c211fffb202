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
    tune_random: 'pitch_random',
    tune_keytrack: 'pitch_keytrack',
    tune_veltrack: 'pitch_veltrack',
  }),
);

const modern = (name: string): string => OLD_SPELLINGS.get(name) ?? name;

/** Names that end in "cc" and a number without being a modulation. */
const NOT_A_MODULATION = /(?:^|_)(?:lo|hi|set_|label_)(?:hd|real)?cc$/;
const MODULATION = /^(.+?)_?(on|curve|smooth|step)?cc$/;
const BY_PRESSURE = /^(cutoff|\w+lfo_depth|\w+lfo_freq)_?(chanaft|polyaft)$/;

/** The numbers that SFZ gives to sources other than controllers. */
export const EXTENDED = {
  bend: 128,
  chanaft: 129,
  polyaft: 130,
  velocity: 131,
  key: 133,
  random: 135,
  bipolarRandom: 136,
} as const;

export function opcodeName(written: string): OpcodeName {
  const name = written.toLowerCase().replace(/^(lfo|eg)0+(?=\d)/, '$1');
  const pressure = BY_PRESSURE.exec(name);
  if (pressure)
    return { family: `${pressure[1]}_oncc`, number: EXTENDED[pressure[2] as 'chanaft' | 'polyaft'] };

  const numbered = /^(.*cc|amp_velcurve_|v)(\d+)$/.exec(name);
  if (!numbered) return { family: modern(name), number: null };
  const [, stem, digits] = numbered;
  const modulation = NOT_A_MODULATION.test(stem) ? null : MODULATION.exec(stem);
  const family = modulation ? `${modern(modulation[1])}_${modulation[2] ?? 'on'}cc` : stem;
  return { family, number: Number(digits) };
}
