import type { Target } from '../../instrument/modulation';
import type { Hertz } from '../../instrument/units';
import { plainOscillator, plainWave, VOICE_LIMITS, type Oscillator, type Wave } from '../../instrument/voice';
import { LONGEST_SECONDS, readRegionDelay } from './envelopes';
import { FIRST_FILTER } from './filters';
import type { Routes } from './routes';

const pulse = (duty: number): Wave => ({ ...plainWave('pulse'), duty });

export const WAVES: Record<string, Wave> = {
  '-1': plainWave('random'),
  0: plainWave('triangle'),
  1: plainWave('sine'),
  2: pulse(0.75),
  3: pulse(0.5),
  4: pulse(0.25),
  5: pulse(0.125),
  6: plainWave('saw'),
  7: { ...plainWave('saw'), scale: -1 },
  12: plainWave('random'),
  13: plainWave('steps'),
};

const FIXED_TARGETS: [string, Target][] = [
  ['pitchlfo', 'tuneCents'],
  ['amplfo', 'gainDb'],
  ['fillfo', `${FIRST_FILTER}.cutoffCents`],
];

function readTimes(routes: Routes, id: string, sampleRate: Hertz): Oscillator {
  const { opcodes } = routes;
  routes.byControllers(`${id}_freq`, `${id}.rateHz`);
  routes.byControllers(`${id}_delay`, `${id}.delaySeconds`);
  routes.byControllers(`${id}_fade`, `${id}.fadeSeconds`);
  return {
    ...plainOscillator(id, 'sine'),
    rateHz: opcodes.number(`${id}_freq`, -1000, 1000) ?? 0,
    delaySeconds:
      (opcodes.number(`${id}_delay`, 0, LONGEST_SECONDS) ?? 0) + readRegionDelay(routes, id, sampleRate),
    fadeSeconds: opcodes.number(`${id}_fade`, 0, LONGEST_SECONDS) ?? 0,
  };
}

/** Offsets hold it above 0, so it is meant to be multiplied by. */
export const isLifted = ({ waves }: Oscillator): boolean =>
  waves.some(({ offset }) => offset > 0) &&
  waves.reduce((lowest, { offset, scale }) => lowest + offset - Math.abs(scale), 0) >= 0;

/** The three of SFZ 1. */
export function readLfos(routes: Routes, sampleRate: Hertz): void {
  for (const [id, target] of FIXED_TARGETS) {
    const before = routes.routes.length;
    routes.bySource(id, `${id}_depth`, target);
    if (routes.routes.length > before) routes.sources.push(readTimes(routes, id, sampleRate));
  }
}

/** The first wave's opcodes may leave their number out. */
function readWave({ opcodes }: Routes, id: string, number: number, hasSteps: boolean): Wave {
  const nameOf = (field: string): string =>
    number === 1 && opcodes.text(`${id}_${field}1`) === undefined
      ? `${id}_${field}`
      : `${id}_${field}${number}`;
  const code = opcodes.integer(nameOf('wave'), -1, 255) ?? 0;
  if (!(code in WAVES)) opcodes.reject(`${nameOf('wave')}=${code}`);
  const wave = hasSteps && number === 1 ? plainWave('steps') : (WAVES[code] ?? WAVES[0]);
  const [ratio = 1, scale = 1, offset = 0] = ['ratio', 'scale', 'offset'].map((field) =>
    opcodes.number(nameOf(field), -1000, 1000),
  );
  return { ...wave, ratio, scale: scale * wave.scale, offset };
}

/** `lfoN`. `fields` are the names of its opcodes, after the prefix. */
export function readNumberedLfo(routes: Routes, id: string, fields: string[], sampleRate: Hertz): Oscillator {
  const { opcodes } = routes;
  const numbersOf = (pattern: RegExp): number[] =>
    fields.flatMap((field) => pattern.exec(field)?.[1] ?? []).map(Number);
  const stepCount =
    opcodes.integer(`${id}_steps`, 0, VOICE_LIMITS.steps) ?? Math.max(0, ...numbersOf(/^step(\d+)$/));
  const steps = Array.from({ length: Math.min(VOICE_LIMITS.steps, stepCount) }, (_, index) => {
    routes.byControllers(`${id}_step${index + 1}`, `${id}.${index}.level`, 0.01);
    return (opcodes.number(`${id}_step${index + 1}`, -100, 100) ?? 0) / 100;
  });
  const numbers = new Set([1, ...numbersOf(/^(?:wave|ratio|scale|offset)([2-8])$/)]);
  routes.byControllers(`${id}_phase`, `${id}.phase`);
  const smoothingMs = opcodes.number(`${id}_smooth`, 0, 1000 * LONGEST_SECONDS);
  return {
    ...readTimes(routes, id, sampleRate),
    phase: opcodes.number(`${id}_phase`, -1000, 1000) ?? 0,
    cycles: opcodes.integer(`${id}_count`, 0, 1e6) || null,
    waves: [...numbers].map((number) => readWave(routes, id, number, steps.length > 0)),
    steps,
    ...(smoothingMs && { edgeSeconds: smoothingMs / 1000 }),
  };
}
