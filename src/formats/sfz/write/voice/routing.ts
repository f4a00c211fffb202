import { ORDINARY_NOTE } from '../../../../instrument/heard-envelope';
import { restingValueOf, type ControllerSetting } from '../../../../instrument/instrument';
import { INPUT, type Curve, type Route, type Target } from '../../../../instrument/modulation';
import { clamp, type Range } from '../../../../instrument/units';
import type { VoiceLists } from '../../../../instrument/voice';
import type { Losses } from '../../../export/losses';
import { curveOf, lineOf, merged, putController, termOf, type Factor, type Term } from './terms';
import { put, type CurveHeaders, type Opcodes } from '../values';

/** What is written once for a whole file. `curves` may be added to. */
export interface Shared {
  curves: Curve[];
  controllers: ControllerSetting[];
  headers: CurveHeaders;
  losses: Losses;
}

/** An opcode, with the others that move it. */
export interface Setting {
  name: string;
  target: Target;
  /** With this, the opcode says how deeply that source moves the target. */
  from?: string;
  /** In the target's unit, like `range`. */
  base?: number;
  range?: Range;
  /** The opcode's units in one of the target's. */
  scale?: number;
  byVelocity?: string;
  /** What comes before `_keytrack`. */
  byKey?: string;
  atRandom?: string;
  eitherWayAtRandom?: string;
  /** Its name as the target of a variable. */
  inVariable?: string;
}

export interface FlatRoute {
  target: Target;
  amount: number;
  factors: Factor[];
  sources: string[];
  /** It came through a lag, and so adds to what sources give. */
  isSummed?: boolean;
}

const WORDS: [RegExp, string][] = [
  [/cutoff|frequency|resonance|octaves|\.gainDb/, 'a filter'],
  [/tune/, 'the pitch'],
  [/pan|width/, 'the stereo position'],
  [/startFrames/, "a sample's start"],
  [/\./, 'an envelope or oscillator'],
];
export const wordsFor = (target: Target): string =>
  WORDS.find(([name]) => name.test(target))?.[1] ?? 'the volume';

/** A lag is a smoothed controller. */
function flattened({ sources, routes }: VoiceLists): FlatRoute[] {
  const lags = new Map(sources.flatMap((source) => (source.kind === 'lag' ? [[source.id, source]] : [])));
  const flat = (route: Route, smoothingMs: number): FlatRoute => ({
    target: route.target,
    amount: route.amount,
    factors: route.inputs.map((input) => ({ ...input, smoothingMs })),
    sources: (route.sources ?? []).filter((id) => !lags.has(id)),
  });
  const through = (route: FlatRoute, id: string): FlatRoute[] =>
    routes
      .filter(({ target }) => target === `${id}.value`)
      .map((feed) => flat(feed, 1000 * (lags.get(id)?.seconds ?? 0)))
      .map((feed) => ({
        ...route,
        isSummed: true,
        amount: route.amount * feed.amount,
        factors: [...route.factors, ...feed.factors],
      }));
  return routes
    .filter(({ target }) => !target.endsWith('.value'))
    .flatMap((route) =>
      (route.sources ?? [])
        .filter((id) => lags.has(id))
        .reduce((all, id) => all.flatMap((one) => through(one, id)), [flat(route, 0)]),
    );
}

/** Turns one zone's routes into opcodes. Whatever is never taken could not be written. */
export class Routing {
  readonly opcodes: Opcodes = new Map();
  routes: FlatRoute[];
  private readonly counts = new Map<string, number>();

  constructor(
    lists: VoiceLists,
    readonly shared: Shared,
  ) {
    this.routes = flattened(lists);
  }

  /** The next of `lfo1`, `lfo2` and so on. */
  next(prefix: string): string {
    const number = (this.counts.get(prefix) ?? 0) + 1;
    this.counts.set(prefix, number);
    return prefix + number;
  }

  take(target: Target, from?: string): FlatRoute[] {
    const isIt = (route: FlatRoute): boolean =>
      route.target === target && String(route.sources) === (from ?? '');
    const taken = this.routes.filter(isIt);
    if (taken.length > 0) this.routes = this.routes.filter((route) => !isIt(route));
    return taken;
  }

  /** Writes the opcode itself too, unless it has the usual value. */
  set(setting: Setting, usual?: number): void {
    put(this.opcodes, setting.name, this.modulate(setting) * (setting.scale ?? 1), usual);
  }

  /** Writes what moves an opcode. Returns what is left for the opcode itself, in the target's unit. */
  modulate(setting: Setting): number {
    const { name, target, range = [-Infinity, Infinity], scale = 1 } = setting;
    let { base = 0 } = setting;
    const terms: Term[] = [];
    for (const { amount, factors } of this.take(target, setting.from)) {
      if (factors.length === 0) base += amount;
      else terms.push(...this.termsOf(factors, amount * scale, setting));
    }
    for (const term of merged(terms, 'sum')) {
      const line = lineOf(term);
      const folded =
        line &&
        this.putLine(setting, term, line, (shift) => {
          return shift === 0 || clamp(base + shift / scale, ...range) === base + shift / scale;
        });
      if (folded !== null) base += folded / scale;
      else this.putTerm(name, term, target);
    }
    const limited = clamp(base, ...range);
    if (Math.abs(limited - base) > 1e-6 && terms.length > 0)
      this.shared.losses.add(`A setting of ${wordsFor(target)} that lies past the range of SFZ.`);
    return limited;
  }

  putTerm(name: string, term: Term, target: Target): void {
    const { headers, losses } = this.shared;
    if (term.source === INPUT.random)
      losses.add(`The very values that move ${wordsFor(target)} at random: it draws others.`);
    if (!putController(this.opcodes, name, term, headers)) this.lose(target);
  }

  lose(target: Target): void {
    this.shared.losses.add(`Some of what moves ${wordsFor(target)}, which SFZ has no opcode for.`);
  }

  /** A product of controllers is a variable. Where none can reach, all but the first stay where they start. */
  private termsOf(factors: Factor[], amount: number, { inVariable, from, target }: Setting): Term[] {
    const { curves, controllers } = this.shared;
    const isVariable = inVariable && !from && new Set(factors.map(({ source }) => source)).size > 1;
    const [first, ...others] = merged(
      factors.map((factor, index) => termOf(factor, index === 0 && !isVariable ? amount : 1, curves)),
      'product',
    );
    if (others.length === 0) return [first];
    if (isVariable) {
      const variable = this.next('var');
      put(this.opcodes, `${variable}_mod`, 'mult');
      for (const term of [first, ...others]) this.putTerm(variable, term, target);
      put(this.opcodes, `${variable}_${inVariable}`, amount);
      return [];
    }
    this.lose(target);
    const restOf = (source: number): number =>
      source === INPUT.velocity
        ? ORDINARY_NOTE.velocity
        : source === INPUT.bend
          ? 64
          : restingValueOf(controllers, source);
    const share = others.reduce((all, term) => all * curveOf(term)[Math.round(restOf(term.source))], 1);
    return [{ ...first, slope: 0, curve: curveOf(first).map((value) => value * share) }];
  }

  /** Returns what that leaves to be added to the opcode itself, or `null` where it needs a curve after all. */
  private putLine(
    setting: Setting,
    term: Term,
    { offset, slope }: { offset: number; slope: number },
    fits: (shift: number) => boolean,
  ): number | null {
    const { source, smoothingMs } = term;
    const { byKey, byVelocity, atRandom, eitherWayAtRandom } = setting;
    if (source === INPUT.key && byKey && slope !== 0) {
      const centre = clamp(Math.round((-127 * offset) / slope), 0, 127);
      const shift = offset + (slope * centre) / 127;
      if (!fits(shift)) return null;
      put(this.opcodes, `${byKey}_keytrack`, Number((slope / 127).toPrecision(6)));
      put(this.opcodes, `${byKey}_keycenter`, centre, 60);
      return shift;
    }
    if (source === INPUT.random && eitherWayAtRandom && fits(offset + slope / 2)) {
      put(this.opcodes, eitherWayAtRandom, slope / 2);
      return offset + slope / 2;
    }
    if (!fits(offset) || source === INPUT.bend) return null;
    const own = source === INPUT.velocity ? byVelocity : source === INPUT.random ? atRandom : undefined;
    if (own) put(this.opcodes, own, slope);
    else this.putTerm(setting.name, { source, slope, curve: null, smoothingMs }, setting.target);
    return offset;
  }
}
