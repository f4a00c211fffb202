import { ownerOf } from '../../../../instrument/modulation';
import type { Oscillator, Wave } from '../../../../instrument/voice';
import { WAVES } from '../../lfos';
import { TIMES } from './envelopes';
import type { FlatRoute, Routing } from './routing';
import { put } from '../values';

/** SFZ has no opcode for an oscillator's own level, so what sets it goes into each of its depths. */
export function foldLevel(routing: Routing, { id }: Oscillator): void {
  const times = (route: FlatRoute, by: FlatRoute): FlatRoute => ({
    ...route,
    amount: route.amount * by.amount,
    factors: [...route.factors, ...by.factors],
  });
  const [amplitudes, gains] = [routing.take(`${id}.amplitude`), routing.take(`${id}.gain`)];
  routing.routes = routing.routes.flatMap((route) => {
    if (!route.sources.includes(id)) return route;
    const scaled = amplitudes.reduce(times, route);
    return [scaled, ...gains.map((gain) => times(scaled, gain))];
  });
}

/** Whether SFZ 1 can say it: a sine that only controllers act on, each in a straight line. */
export function isPlainSine(routing: Routing, { id, waves, phase, cycles, rateHz }: Oscillator): boolean {
  const [{ shape, ratio, scale, offset }] = waves;
  const isSine = waves.length === 1 && shape === 'sine' && ratio === 1 && scale === 1 && offset === 0;
  const isPlain = ({ target, sources, factors }: FlatRoute): boolean =>
    (ownerOf(target) !== id || (sources.length === 0 && target === `${id}.rateHz`)) &&
    factors.every(({ curve, smoothingMs }) => curve === null && smoothingMs === 0);
  const own = routing.routes.filter(({ target, sources }) => ownerOf(target) === id || sources.includes(id));
  return isSine && phase === 0 && cycles === null && rateHz <= 20 && own.every(isPlain);
}

export function putTimes(
  routing: Routing,
  prefix: string,
  { id, rateHz, delaySeconds, fadeSeconds }: Oscillator,
): void {
  routing.set({
    name: `${prefix}_freq`,
    target: `${id}.rateHz`,
    base: rateHz,
    range: [Math.min(0, rateHz), 1000],
  });
  routing.set({ name: `${prefix}_delay`, target: `${id}.delaySeconds`, base: delaySeconds, range: TIMES }, 0);
  routing.set({ name: `${prefix}_fade`, target: `${id}.fadeSeconds`, base: fadeSeconds, range: TIMES }, 0);
}

/** With the scale that its code has of itself. Of two codes for one wave, the higher is the one in use today. */
function codeOf({ shape, duty, scale }: Wave): [code: string, wave: Wave] {
  const distance = (wave: Wave): number => Math.abs(wave.duty - duty) + Number(wave.scale * scale < 0);
  return Object.entries(WAVES)
    .filter(([code, wave]) => wave.shape === shape && Number(code) >= 0)
    .reduce((best, entry) => (distance(entry[1]) < distance(best[1]) ? entry : best));
}

/** `lfoN`. */
export function putNumberedLfo(routing: Routing, prefix: string, oscillator: Oscillator): void {
  const { opcodes } = routing;
  const { id, waves, steps, phase, cycles, edgeSeconds = 0 } = oscillator;
  putTimes(routing, prefix, oscillator);
  routing.set({ name: `${prefix}_phase`, target: `${id}.phase`, base: phase - Math.floor(phase) }, 0);
  put(opcodes, `${prefix}_count`, cycles);
  put(opcodes, `${prefix}_smooth`, 1000 * edgeSeconds, 0);
  waves.forEach((wave, index) => {
    const suffix = index === 0 ? '' : String(index + 1);
    const [code, known] = codeOf(wave);
    if (wave.shape === 'pulse' && known.duty !== wave.duty)
      routing.shared.losses.add("The width of an oscillator's pulse.");
    if (index > 0 || wave.shape !== 'steps') put(opcodes, `${prefix}_wave${suffix}`, code);
    put(opcodes, `${prefix}_ratio${suffix}`, wave.ratio, 1);
    put(opcodes, `${prefix}_scale${suffix}`, wave.scale / known.scale, 1);
    put(opcodes, `${prefix}_offset${suffix}`, wave.offset, 0);
  });
  const isStepped = waves.some(({ shape }) => shape === 'steps');
  if (isStepped) put(opcodes, `${prefix}_steps`, steps.length);
  steps.forEach((base, index) => {
    const target = `${id}.${index}.level` as const;
    if (isStepped)
      routing.set({ name: `${prefix}_step${index + 1}`, target, base, range: [-1, 1], scale: 100 });
    else routing.take(target);
  });
}
