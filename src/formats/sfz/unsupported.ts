import { destinationOf } from './numbered';
import type { SfzDocument } from './parse';

/** Opcodes that go unread without changing the sound. */
const HARMLESS = [
  // For one player's window, memory, outputs or interpolator.
  /_label$|^label_|^hint_|^gui_|^image$|^md5$|^sw_(note|octave)_offset$|^load_(mode|start|end)$|^param_offset$/,
  /^(sample|oscillator)_quality$|^polyphony_stealing$|^output$|^vendor_specific$|^directtomain$|^<midi>$/,
  // The bend is smoothed here too, and where a point lies is told by its level and time.
  /^bend_smooth$|^eg\d+_points$/,
  // These are read only where there is a controller, a filter or a depth for them to act on.
  /_(curve|step|smooth)cc$|^xf_cccurve$/,
  /^(cutoff|resonance)2?_(oncc|random)$|^resonance2?$|^fil2?_(veltrack|keytrack|keycenter|random|gain|gain_oncc)$/,
  /^(pitch|amp|fil)lfo_(freq|delay|fade)(_oncc)?$|^lfo\d+_step\d+(_oncc)?$/,
  /^(amp|fil|pitch)eg_((vel2)?(delay|start|attack|hold|decay|sustain|release)(_oncc|_shape|_zero)?|dynamic)$/,
];

/** What an opcode that is not played must say, to ask for nothing. For any other, that is 0. */
const NEUTRAL_VALUES: [RegExp, (value: string) => boolean][] = [
  [/^bend_step(up|down)?$/, (value) => Number(value) <= 1],
  [/^hibpm$/, (value) => Number(value) >= 500],
  [/^hitimer$/, () => false],
  [/^sw_vel$/, (value) => value === 'current'],
  [/^pan_law$/, (value) => value === 'mma'],
  [/^oscillator$/, (value) => value === 'off'],
  [/^amplitude_mod$/, (value) => value === 'mult'],
  [/_mod$/, (value) => value === 'add'],
  [/^stop_hi/, () => false],
];

function asksForNothing(family: string, value: string): boolean {
  const isNeutral = NEUTRAL_VALUES.find(([name]) => name.test(family))?.[1];
  return isNeutral ? isNeutral(value.toLowerCase()) : value !== '' && Number(value) === 0;
}

/** A variable with no controller reads none of its targets. */
const isIdleTarget = (family: string): boolean =>
  /^var\d+_/.test(family) && destinationOf(family.replace(/^var\d+_/, '')) !== undefined;

/** What a file asks for that was not played, once all its regions have been read. */
export function unsupportedOpcodes({ written, log }: SfzDocument): string[] {
  const unread = [...written].filter(
    ([family, { values }]) =>
      !log.asked.has(family) &&
      !HARMLESS.some((pattern) => pattern.test(family)) &&
      !isIdleTarget(family) &&
      ![...values].every((value) => asksForNothing(family, value)),
  );
  return [...unread.map(([, { spelling }]) => spelling), ...log.rejected];
}
