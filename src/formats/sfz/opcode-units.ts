import type { TypedUnit } from '../../instrument/typed-number';

/** The first that fits counts. A controller's depth has its target's unit, but for the cutoff. */
const UNITS: [RegExp, TypedUnit][] = [
  [/^rt_decay$/, 'dB/s'],
  [/^cutoff2?_oncc|^(lfo|eg|var)\d+_(pitch|cutoff)|^(fil|pitch)(eg|lfo)_(vel2)?depth/, 'ct'],
  [/tune(_oncc|$)|^bend_(up|down)$|^(fil2?|pitch)_(keytrack|veltrack|random)/, 'ct'],
  [/^cutoff2?$|freq(_oncc|$)/, 'Hz'],
  [/(delay|attack|hold|decay|release|fade|off_time|time\d+)(_oncc|_random|$)/, 's'],
  [/(volume|gain|resonance2?|amp_random|amp_keytrack|amplfo_depth)(_oncc|$)/, 'dB'],
  [/(amplitude|pan|width|^position|(amp|pan)_veltrack|pan_keytrack|eg_sustain|eg_start)(_oncc|$)/, '%'],
  [/^(transpose|note_offset)$/, 'st'],
  [/^(offset|end|loop_start|loop_end)(_oncc|_random|$)/, 'frames'],
];

/** The unit in which SFZ states an opcode's value, if it has one. */
export const unitOf = (opcode: string): TypedUnit | undefined =>
  UNITS.find(([name]) => name.test(opcode))?.[1];
