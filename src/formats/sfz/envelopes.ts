import type { Envelope, ModulationEnvelope } from '../../instrument/zone';
import type { Modulations } from './modulations';
import type { Opcodes } from './opcodes';

const LONGEST_SECONDS = 100;
const STAGES = ['Delay', 'Attack', 'Hold', 'Decay', 'Release'] as const;

/** The engine counts the region's `delay` as part of each envelope's. */
function readStages(opcodes: Opcodes, prefix: string, sustainPercent: number): Omit<Envelope, 'shape'> {
  const seconds = (name: string): number => opcodes.number(name, 0, LONGEST_SECONDS) ?? 0;
  return {
    delaySeconds: Math.min(LONGEST_SECONDS, seconds('delay') + seconds(`${prefix}_delay`)),
    attackSeconds: seconds(`${prefix}_attack`),
    holdSeconds: seconds(`${prefix}_hold`),
    decaySeconds: seconds(`${prefix}_decay`),
    sustain: (opcodes.number(`${prefix}_sustain`, 0, 100) ?? sustainPercent) / 100,
    releaseSeconds: seconds(`${prefix}_release`),
  };
}

function modulateStages(modulations: Modulations, prefix: string, targets: 'amp' | 'mod'): void {
  for (const stage of STAGES) {
    modulations.byControllers(`${prefix}_${stage.toLowerCase()}`, `${targets}${stage}Seconds`);
    modulations.byVelocity(`${prefix}_vel2${stage.toLowerCase()}`, `${targets}${stage}Seconds`);
  }
  modulations.byControllers(`${prefix}_sustain`, `${targets}Sustain`, 0.01);
  modulations.byVelocity(`${prefix}_vel2sustain`, `${targets}Sustain`, 0.01);
}

export function readAmpEnvelope(opcodes: Opcodes, modulations: Modulations): Envelope {
  modulateStages(modulations, 'ampeg', 'amp');
  modulations.byControllers('delay', 'ampDelaySeconds');
  return { shape: 'decibel', ...readStages(opcodes, 'ampeg', 100) };
}

interface ModulationEnvelopes {
  filterEnvelope: ModulationEnvelope | null;
  pitchEnvelope: ModulationEnvelope | null;
}

export function readModulationEnvelopes(opcodes: Opcodes, modulations: Modulations): ModulationEnvelopes {
  const read = (
    prefix: string,
    target: 'filterEnvelopeCents' | 'pitchEnvelopeCents',
  ): ModulationEnvelope | null => {
    const depthCents = opcodes.number(`${prefix}_depth`, -12_000, 12_000) ?? 0;
    const byControllers = modulations.byControllers(`${prefix}_depth`, target);
    const byVelocity = modulations.byVelocity(`${prefix}_vel2depth`, target);
    const stages = readStages(opcodes, prefix, 0);
    return depthCents !== 0 || byControllers || byVelocity
      ? { shape: 'linear', ...stages, depthCents }
      : null;
  };
  const filterEnvelope = read('fileg', 'filterEnvelopeCents');
  const pitchEnvelope = read('pitcheg', 'pitchEnvelopeCents');
  // The two envelopes share the targets for their stages, so only one can bring modulations to them.
  if (filterEnvelope) modulateStages(modulations, 'fileg', 'mod');
  else if (pitchEnvelope) modulateStages(modulations, 'pitcheg', 'mod');
  return { filterEnvelope, pitchEnvelope };
}
