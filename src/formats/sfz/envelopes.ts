import type { Envelope, ModulationEnvelope } from '../../instrument/zone';
import type { Modulations } from './modulations';
import type { Opcodes } from './opcodes';

const LONGEST_SECONDS = 100;
const STAGES = ['Delay', 'Attack', 'Hold', 'Decay', 'Release'] as const;
type Stage = (typeof STAGES)[number];
/** A factor on the time of each stage that has one. */
type TimeScales = Partial<Record<Stage, number>>;

/** An SFZ shape is the exponent that a fall reaches in its time. The engine's falls reach 80 dB. */
const ENGINE_EXPONENT = Math.log(1e4);
/** The exponential that is closest to a straight line. */
const GENTLEST_EXPONENT = 2.5;
const SUSTAIN_PEDAL = 64;

function readStages(
  opcodes: Opcodes,
  prefix: string,
  scales: TimeScales = {},
): Omit<Envelope, 'shape' | 'sustain'> {
  const [delay, attackSeconds, holdSeconds, decaySeconds, releaseSeconds] = STAGES.map(
    (stage) =>
      (opcodes.number(`${prefix}_${stage.toLowerCase()}`, 0, LONGEST_SECONDS) ?? 0) * (scales[stage] ?? 1),
  );
  // The engine counts the region's `delay` as part of each envelope's.
  const delaySeconds = delay + (opcodes.number('delay', 0, LONGEST_SECONDS) ?? 0);
  const startLevel = (opcodes.number(`${prefix}_start`, 0, 100) ?? 0) / 100;
  return { delaySeconds, startLevel, attackSeconds, holdSeconds, decaySeconds, releaseSeconds };
}

function modulateStages(
  modulations: Modulations,
  prefix: string,
  targets: 'amp' | 'mod',
  scales: TimeScales = {},
): void {
  for (const stage of STAGES) {
    modulations.byControllers(`${prefix}_${stage.toLowerCase()}`, `${targets}${stage}Seconds`, scales[stage]);
    modulations.byVelocity(
      `${prefix}_vel2${stage.toLowerCase()}`,
      `${targets}${stage}Seconds`,
      scales[stage],
    );
  }
  modulations.byControllers(`${prefix}_sustain`, `${targets}Sustain`, 0.01);
  modulations.byVelocity(`${prefix}_vel2sustain`, `${targets}Sustain`, 0.01);
}

export function readAmpEnvelope(opcodes: Opcodes, modulations: Modulations): Envelope {
  const [Decay, Release] = ['decay', 'release'].map((stage) => {
    const shape = opcodes.number(`ampeg_${stage}_shape`, -100, -GENTLEST_EXPONENT);
    return shape === undefined ? 1 : ENGINE_EXPONENT / -shape;
  });
  modulateStages(modulations, 'ampeg', 'amp', { Decay, Release });
  modulations.byControllers('delay', 'ampDelaySeconds');
  modulations.atRandom('delay_random', 'ampDelaySeconds');
  const sustainController = opcodes.integer('sustain_cc', 0, 127) ?? SUSTAIN_PEDAL;
  if (sustainController !== SUSTAIN_PEDAL) {
    // Pianos move sustain away to hold notes by a long release instead. Here the pedal holds them already.
    opcodes.reject(`sustain_cc=${sustainController}`);
    modulations.remove('ampReleaseSeconds', SUSTAIN_PEDAL);
  }
  const sustain = (opcodes.number('ampeg_sustain', 0, 100) ?? 100) / 100;
  return { shape: 'decibel', sustain, ...readStages(opcodes, 'ampeg', { Decay, Release }) };
}

function readModulationEnvelope(
  opcodes: Opcodes,
  modulations: Modulations,
  prefix: string,
  target: 'filterEnvelopeCents' | 'pitchEnvelopeCents',
): ModulationEnvelope | null {
  const depthCents = opcodes.number(`${prefix}_depth`, -12_000, 12_000) ?? 0;
  const byControllers = modulations.byControllers(`${prefix}_depth`, target);
  const byVelocity = modulations.byVelocity(`${prefix}_vel2depth`, target);
  if (depthCents === 0 && !byControllers && !byVelocity) return null;
  const stages = readStages(opcodes, prefix);
  // Players disagree on whether the default is 0 or 100. Each reading is the only one that would be heard.
  const decays = stages.decaySeconds > 0 || opcodes.texts(`${prefix}_decay_oncc`).size > 0;
  const sustain = (opcodes.number(`${prefix}_sustain`, 0, 100) ?? (decays ? 0 : 100)) / 100;
  return { shape: 'linear', sustain, ...stages, depthCents };
}

export function readModulationEnvelopes(
  opcodes: Opcodes,
  modulations: Modulations,
): Record<'filterEnvelope' | 'pitchEnvelope', ModulationEnvelope | null> {
  const filterEnvelope = readModulationEnvelope(opcodes, modulations, 'fileg', 'filterEnvelopeCents');
  const pitchEnvelope = readModulationEnvelope(opcodes, modulations, 'pitcheg', 'pitchEnvelopeCents');
  // The two envelopes share the targets for their stages, so only one can bring modulations to them.
  if (filterEnvelope) modulateStages(modulations, 'fileg', 'mod');
  else if (pitchEnvelope) modulateStages(modulations, 'pitcheg', 'mod');
  return { filterEnvelope, pitchEnvelope };
}
