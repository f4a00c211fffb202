// Routes as SFZ has them: a depth, times one controller through one curve.
import { INPUT, type Curve, type Input } from '../../../../instrument/modulation';
import { isCounting, SOURCES } from '../../controls';
import { EXTENDED } from '../../opcode-names';
import { isCurve, peakOf, VALUES, type CurveHeaders, type Opcodes, put } from '../values';

/** What one input adds to a target: `slope` times its value over 127, and the value of `curve`. */
export interface Term {
  source: number;
  slope: number;
  curve: Curve | null;
  smoothingMs: number;
}

export interface Factor extends Input {
  smoothingMs: number;
}

export function termOf({ source, curve, smoothingMs }: Factor, amount: number, curves: Curve[]): Term {
  if (curve === null) return { source, slope: amount, curve: null, smoothingMs };
  return { source, slope: 0, curve: curves[curve].map((value) => amount * value), smoothingMs };
}

export const curveOf = ({ slope, curve }: Term): Curve =>
  VALUES.map((at) => (slope * at) / 127 + (curve?.[at] ?? 0));

/** Of two terms of one input. */
export function combined(one: Term, other: Term, how: 'sum' | 'product'): Term {
  const smoothingMs = Math.max(one.smoothingMs, other.smoothingMs);
  if (how === 'sum' && !one.curve && !other.curve)
    return { ...one, slope: one.slope + other.slope, smoothingMs };
  const second = curveOf(other);
  const curve = curveOf(one).map((value, at) => (how === 'sum' ? value + second[at] : value * second[at]));
  return { source: one.source, slope: 0, curve, smoothingMs };
}

/** Each input once. */
export function merged(terms: Term[], how: 'sum' | 'product'): Term[] {
  const bySource = new Map<number, Term>();
  for (const term of terms) {
    const before = bySource.get(term.source);
    bySource.set(term.source, before ? combined(before, term, how) : term);
  }
  return [...bySource.values()];
}

/** `null` for a term that is no straight line. */
export function lineOf(term: Term): { offset: number; slope: number } | null {
  if (!term.curve) return { offset: 0, slope: term.slope };
  const curve = curveOf(term);
  const [offset, slope] = [curve[0], curve[127] - curve[0]];
  return isCurve(curve, (at) => offset + (slope * at) / 127) ? { offset, slope } : null;
}

/** SFZ's number for an input. The keys that are down have two, and the first only tells whether there are any. */
export function controllerOf(source: number, isGate = false): number | undefined {
  if (source < 128) return source;
  if (source === INPUT.keysDown) return isGate ? EXTENDED.gate : EXTENDED.keysDown;
  return [...SOURCES].find(
    ([, input]) => input === (source === INPUT.random ? INPUT.zoneRandom : source),
  )?.[0];
}

const BY_PRESSURE: Record<number, string> = { [EXTENDED.chanaft]: 'chanaft', [EXTENDED.polyaft]: 'polyaft' };

/** The spelling of SFZ 1, where it has one. It knows no curve and no smoothing. */
function firstSpelling(name: string, controller: number): string | undefined {
  const stem = { volume: 'gain_', cutoff: 'cutoff_', offset: 'offset_', delay: 'delay_' }[name] ?? name;
  if (controller in BY_PRESSURE)
    return /^(cutoff_|\w+lfo_(depth|freq))$/.test(stem) ? stem + BY_PRESSURE[controller] : undefined;
  const isKnown = stem !== name || /^(ampeg_\w+|eq\d+_\w+|(amp|fil|pitch)lfo_(depth|freq))$/.test(name);
  return isKnown && controller < 128 ? `${stem}cc${controller}` : undefined;
}

/** For a straight line that rises in equal steps: the size of one, and the depth that gives as many. */
function stepsOf(curve: Curve): { step: number; depth: number } | null {
  // Curves are kept to six digits, so a round step has lost its last ones.
  const first = curve.find((value) => value !== 0) ?? 0;
  const [round, exact] = [5, 6].map((digits) => Number(first.toPrecision(digits)));
  const step = Math.abs(round - first) <= 2e-6 * Math.abs(first) ? round : exact;
  const counts = curve.map((value) => Math.round(value / step));
  if (curve[1] !== 0 || !(counts[127] >= 1) || !isCurve(curve, (at) => step * counts[at])) return null;
  const fewest = Math.max(...VALUES.slice(1).map((at) => (127 * counts[at]) / at));
  const most = Math.min(...VALUES.slice(1).map((at) => (127 * (counts[at] + 1)) / at));
  if (fewest >= most) return null;
  return { step: Math.abs(step), depth: step * (Number.isInteger(fewest) ? fewest : (fewest + most) / 2) };
}

/** Writes `name_onccN` and what goes with it. Returns false for an input that SFZ has no number for. */
export function putController(opcodes: Opcodes, name: string, term: Term, headers: CurveHeaders): boolean {
  let curve = curveOf(term);
  const isGate = term.source === INPUT.keysDown && isCurve(curve, (at) => curve[Math.min(1, at)]);
  const controller = controllerOf(term.source, isGate);
  if (controller === undefined) return false;
  if (isGate) curve = VALUES.map((at) => curve[0] + ((curve[1] - curve[0]) * at) / 127);
  const isBend = controller === EXTENDED.bend;
  const steps = isBend || isCounting(controller) ? null : stepsOf(curve);
  if (steps) curve = VALUES.map((at) => (steps.depth * at) / 127);
  // Most standard curves end at 1, and the others begin there.
  const peak = peakOf(curve);
  const depth = Math.abs(curve[127]) === Math.abs(peak) ? curve[127] : peak;
  const index =
    depth === 0
      ? 0
      : headers.indexOf(
          curve.map((value) => value / depth),
          Number(isBend),
        );
  const isPlain = index === 0 && term.smoothingMs === 0 && !steps;
  const perStep = index === 0 && isCounting(controller) ? 1 / 127 : 1;
  put(opcodes, (isPlain && firstSpelling(name, controller)) || `${name}_oncc${controller}`, depth * perStep);
  put(opcodes, `${name}_curvecc${controller}`, index, 0);
  put(opcodes, `${name}_stepcc${controller}`, steps && steps.step);
  put(opcodes, `${name}_smoothcc${controller}`, term.smoothingMs, 0);
  return true;
}
