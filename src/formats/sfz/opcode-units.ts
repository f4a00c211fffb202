import type { TypedUnit } from '../../instrument/typed-number';

/** The first that fits counts. A controller's depth has its target's unit, but for the cutoff. */
const UNITS: [RegExp, TypedUnit][] = [
  [/^rt_decay$/, 'dB/s'],
  [/^cutoff_oncc|^lfo\d_(pitch|cutoff)|^(fil|pitch)(eg|lfo)_(vel2)?depth/, 'ct'],
  [/tune(_oncc|$)|^bend_(up|down)$|^(fil|pitch)_(keytrack|veltrack|random)/, 'ct'],
  [/^cutoff$|_freq(_oncc|$)/, 'Hz'],
  [/(delay|attack|hold|decay|release|fade|off_time)(_oncc|_random|$)/, 's'],
  [/(volume|resonance|amp_random|amp_keytrack|amplfo_depth)(_oncc|$)/, 'dB'],
  [/(amplitude|^pan|^position|(amp|pan)_veltrack|pan_keytrack|sustain|eg_start)(_oncc|$)/, '%'],
  [/^(transpose|note_offset)$/, 'st'],
  [/^(offset|end|loop_start|loop_end)(_oncc|_random|$)/, 'frames'],
];

/** The unit in which SFZ states an opcode's value, if it has one. */
export const unitOf = (opcode: string): TypedUnit | undefined =>
  UNITS.find(([name]) => name.test(opcode))?.[1];
