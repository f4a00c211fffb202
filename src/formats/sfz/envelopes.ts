import { ADSR, adsr } from '../../instrument/adsr';
import type { Target } from '../../instrument/modulation';
import type { Hertz } from '../../instrument/units';
import { AMP, EXPONENTIAL, KNOBS, VOICE_LIMITS, type Envelope, type Segment } from '../../instrument/voice';
import { FIRST_FILTER } from './filters';
import type { Opcodes } from './opcodes';
import type { Routes } from './routes';

/** The format stops at 100, but a SoundFont's times can pass that. */
export const LONGEST_SECONDS = 120;
const SUSTAIN_PEDAL = 64;

export const readCurve = (opcodes: Opcodes, name: string): number | undefined =>
  opcodes.number(name, -100, 100);

/** The engine counts a region's own delay as part of each of its sources'. Returns what is fixed of it. */
export function readRegionDelay(routes: Routes, id: string, sampleRate: Hertz): number {
  const { opcodes } = routes;
  const target: Target = `${id}.delaySeconds`;
  routes.byControllers('delay', target);
  routes.byControllers('delay_samples', target, 1 / sampleRate);
  routes.atRandom('delay_random', target);
  const frames = opcodes.number('delay_samples', 0, LONGEST_SECONDS * sampleRate) ?? 0;
  return (opcodes.number('delay', 0, LONGEST_SECONDS) ?? 0) + frames / sampleRate;
}

/** `_zero=1` makes a time that of a fall from full level to none. It is the default of a decay, and not of a release. */
function withShape(fall: Segment, opcodes: Opcodes, name: string, isPacedByDefault: boolean): Segment {
  const curve = readCurve(opcodes, `${name}_shape`);
  const isPaced = opcodes.choice(`${name}_zero`, { 0: false, 1: true });
  if (fall.shape === 'decibel' && curve === undefined && (isPaced !== false || !isPacedByDefault))
    return fall;
  const usualCurve = fall.shape === 'decibel' ? EXPONENTIAL : 0;
  return { ...fall, shape: (isPaced ?? isPacedByDefault) ? 'paced' : 'timed', curve: curve ?? usualCurve };
}

function readAdsr(routes: Routes, prefix: string, id: string, sampleRate: Hertz): Envelope {
  const { opcodes } = routes;
  const modulate = (name: string, target: Target, scale = 1): void => {
    routes.byControllers(`${prefix}_${name}`, target, scale);
    routes.byVelocity(`${prefix}_vel2${name}`, target, scale);
  };
  modulate('delay', `${id}.delaySeconds`);
  modulate('start', `${id}.startLevel`, 0.01);
  modulate('sustain', `${id}.${ADSR.decay}.level`, 0.01);
  for (const [name, index] of Object.entries(ADSR)) modulate(name, `${id}.${index}.seconds`);

  const secondsOf = (name: string): number => opcodes.number(`${prefix}_${name}`, 0, LONGEST_SECONDS) ?? 0;
  // For pitch and filter, players disagree on whether the sustain is 0 or 100. Each is the only one that would be heard.
  const decays = id !== AMP && (secondsOf('decay') > 0 || opcodes.texts(`${prefix}_decay_oncc`).size > 0);
  const envelope = adsr(id, {
    shape: id === AMP ? 'decibel' : 'linear',
    delaySeconds: secondsOf('delay') + readRegionDelay(routes, id, sampleRate),
    startLevel: (opcodes.number(`${prefix}_start`, 0, 100) ?? 0) / 100,
    attackSeconds: secondsOf('attack'),
    holdSeconds: secondsOf('hold'),
    decaySeconds: secondsOf('decay'),
    sustain: (opcodes.number(`${prefix}_sustain`, 0, 100) ?? (decays ? 0 : 100)) / 100,
    releaseSeconds: secondsOf('release'),
  });
  const [attack, hold, decay, release] = envelope.segments;
  return {
    ...envelope,
    segments: [
      { ...attack, curve: readCurve(opcodes, `${prefix}_attack_shape`) ?? 0 },
      hold,
      withShape(decay, opcodes, `${prefix}_decay`, true),
      withShape(release, opcodes, `${prefix}_release`, false),
    ],
    isDynamic: opcodes.choice(`${prefix}_dynamic`, { 0: false, 1: true }) ?? false,
  };
}

/** What must outlast the knobs' taking over: when the region starts, and a pedal that works by the release. */
function routeToKnobs(routes: Routes, sampleRate: Hertz): void {
  const delaySeconds = readRegionDelay(routes, KNOBS.amp, sampleRate);
  routes.add(`${KNOBS.amp}.delaySeconds`, delaySeconds);
  for (const { number, amount, inputs } of routes.sharesOf('ampeg_release'))
    if (number === SUSTAIN_PEDAL) routes.add(`${KNOBS.amp}.${ADSR.release}.seconds`, amount, inputs);
}

/** The three of SFZ 1. A numbered envelope may have taken the place of the first. */
export function readEnvelopes(routes: Routes, sampleRate: Hertz): void {
  if (!routes.sources.some(({ id }) => id === AMP))
    routes.sources.push(readAdsr(routes, 'ampeg', AMP, sampleRate));
  routeToKnobs(routes, sampleRate);
  const targets: [string, Target][] = [
    ['fileg', `${FIRST_FILTER}.cutoffCents`],
    ['pitcheg', 'tuneCents'],
  ];
  for (const [id, target] of targets) {
    const before = routes.routes.length;
    routes.bySource(id, `${id}_depth`, target);
    routes.byVelocity(`${id}_vel2depth`, target, 1, [id]);
    if (routes.routes.length > before) routes.sources.push(readAdsr(routes, id, id, sampleRate));
  }
}

/** `egN`. `fields` are the names of its opcodes, after the prefix. */
export function readNumberedEnvelope(
  routes: Routes,
  prefix: string,
  id: string,
  fields: string[],
  sampleRate: Hertz,
): Envelope {
  const { opcodes } = routes;
  const points = fields.flatMap((field) => /^(?:time|level|shape)(\d+)$/.exec(field)?.[1] ?? []).map(Number);
  const count = Math.min(VOICE_LIMITS.segments, Math.max(-1, ...points) + 1);
  if (points.some((point) => point >= count)) opcodes.reject(`${prefix} (past ${count} points)`);
  const segments = Array.from({ length: count }, (_, point): Segment => {
    routes.byControllers(`${prefix}_time${point}`, `${id}.${point}.seconds`);
    routes.byControllers(`${prefix}_level${point}`, `${id}.${point}.level`);
    return {
      shape: 'timed',
      curve: readCurve(opcodes, `${prefix}_shape${point}`) ?? 0,
      seconds: opcodes.number(`${prefix}_time${point}`, 0, LONGEST_SECONDS) ?? 0,
      level: opcodes.number(`${prefix}_level${point}`, -1, 1) ?? 0,
    };
  });
  const sustain = opcodes.integer(`${prefix}_sustain`, 0, VOICE_LIMITS.segments);
  return {
    kind: 'envelope',
    id,
    delaySeconds: readRegionDelay(routes, id, sampleRate),
    startLevel: 0,
    segments,
    heldSegments: sustain === undefined ? null : sustain + 1,
    isDynamic: opcodes.choice(`${prefix}_dynamic`, { 0: false, 1: true }) ?? false,
    isBipolar: id !== AMP,
  };
}
