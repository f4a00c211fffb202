import type { ModulationTarget } from '../../instrument/modulation';
import type { Lfo } from '../../instrument/zone';
import type { Modulations } from './modulations';
import type { Opcodes } from './opcodes';

type Depth = 'pitchCents' | 'cutoffCents' | 'gainDb';

/** An oscillator of SFZ: the prefix of its opcodes, and the opcode for each of its depths. */
interface Oscillator {
  prefix: string;
  depths: [Depth, string][];
}

const OSCILLATORS: Oscillator[] = [
  { prefix: 'pitchlfo', depths: [['pitchCents', 'pitchlfo_depth']] },
  { prefix: 'amplfo', depths: [['gainDb', 'amplfo_depth']] },
  { prefix: 'fillfo', depths: [['cutoffCents', 'fillfo_depth']] },
  ...['lfo1', 'lfo2', 'lfo3', 'lfo4'].map((prefix): Oscillator => ({
    prefix,
    depths: [
      ['pitchCents', `${prefix}_pitch`],
      ['cutoffCents', `${prefix}_cutoff`],
      ['gainDb', `${prefix}_volume`],
    ],
  })),
];

const LFO_TARGETS: Record<Depth, ModulationTarget> = {
  pitchCents: 'lfoPitchCents',
  cutoffCents: 'lfoCutoffCents',
  gainDb: 'lfoGainDb',
};
const DEEPEST: Record<Depth, number> = { pitchCents: 9600, cutoffCents: 9600, gainDb: 96 };

type Slot = 'vibrato' | 'lfo';

function readLfo(
  { prefix, depths }: Oscillator,
  slot: Slot,
  opcodes: Opcodes,
  modulations: Modulations,
): Lfo {
  const isNumbered = prefix.startsWith('lfo');
  const wave = isNumbered
    ? (opcodes.choice(`${prefix}_wave`, { 0: 'triangle', 1: 'sine' } as const) ?? 'triangle')
    : 'sine';
  const lfo: Lfo = {
    shape: wave,
    rateHz: opcodes.number(`${prefix}_freq`, 0, 100) ?? 0,
    delaySeconds: opcodes.number(`${prefix}_delay`, 0, 100) ?? 0,
    fadeSeconds: opcodes.number(`${prefix}_fade`, 0, 100) ?? 0,
    pitchCents: 0,
    cutoffCents: 0,
    gainDb: 0,
  };
  modulations.byControllers(`${prefix}_freq`, `${slot}RateHz`);
  for (const [depth, name] of depths) {
    lfo[depth] = opcodes.number(name, -DEEPEST[depth], DEEPEST[depth]) ?? 0;
    modulations.byControllers(name, slot === 'vibrato' ? 'vibratoPitchCents' : LFO_TARGETS[depth]);
  }
  return lfo;
}

/** A zone has two oscillators, one of them for pitch alone. They go to the first that need them. */
export function readLfos(opcodes: Opcodes, modulations: Modulations): Record<Slot, Lfo | null> {
  const slots: Record<Slot, Lfo | null> = { vibrato: null, lfo: null };
  for (const oscillator of OSCILLATORS) {
    const depths = oscillator.depths.filter(
      ([, name]) => opcodes.number(name, -1, 1) || opcodes.texts(`${name}_oncc`).size > 0,
    );
    if (depths.length === 0) continue;
    const slot = !slots.vibrato && depths.every(([depth]) => depth === 'pitchCents') ? 'vibrato' : 'lfo';
    if (slots[slot]) opcodes.reject(`${oscillator.prefix} (a region has two oscillators)`);
    else slots[slot] = readLfo({ ...oscillator, depths }, slot, opcodes, modulations);
  }
  return slots;
}
