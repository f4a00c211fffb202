// A zone's lists as a voice reads them: every id and target has become the number of a slot.
import { ownerOf, type Input, type Route, type Target } from '../../../src/instrument/modulation';
import {
  AMP,
  FILTER_TYPES,
  SEGMENT_SHAPES,
  STEEPEST_CURVE,
  WAVE_SHAPES,
  sectionCountOf,
  type Band,
  type Envelope,
  type Filter,
  type Oscillator,
  type Source,
  type VoiceLists,
} from '../../../src/instrument/voice';
import { ZERO } from '../clock';
import { ENVELOPE, FILTER, LAG, OSCILLATOR, SEGMENT, ZONE } from './slots';

/** `-0` keeps an array one of fractions, so that V8 meets only one kind. */
const fractions = (values: number[]): number[] => [ZERO, ...values].slice(1);

export class EnvelopeWiring {
  readonly shapes: number[];
  readonly curves: number[];
  readonly heldSegments: number;
  readonly waitsForRelease: boolean;
  readonly isDynamic: boolean;
  readonly lowestLevel: number;

  constructor(
    readonly at: number,
    { segments, heldSegments, isDynamic, isBipolar }: Envelope,
  ) {
    this.shapes = segments.map(({ shape }) => SEGMENT_SHAPES.indexOf(shape));
    this.curves = fractions(
      segments.map(({ curve }) => Math.min(STEEPEST_CURVE, Math.max(-STEEPEST_CURVE, curve))),
    );
    this.heldSegments = Math.min(segments.length, heldSegments ?? segments.length) | 0;
    this.waitsForRelease = heldSegments !== null;
    this.isDynamic = isDynamic;
    this.lowestLevel = isBipolar ? -1 : 0;
  }
}

/** The fields of each of an oscillator's `waves`. */
export const WAVE = { shape: 0, duty: 1, ratio: 2, scale: 3, offset: 4, size: 5 } as const;

/** An edge takes 3 ms from bottom to top, so that it does not click. A sine of 100 Hz is just as steep. */
const STEEPEST_PER_SECOND = 640;

export class OscillatorWiring {
  readonly waves: number[];
  readonly stepCount: number;
  readonly cycles: number = ZERO;
  readonly steepestPerSecond: number = ZERO;

  constructor(
    readonly at: number,
    { waves, steps, cycles, edgeSeconds = 0 }: Oscillator,
  ) {
    this.waves = fractions(
      waves.flatMap(({ shape, duty, ratio, scale, offset }) => [
        WAVE_SHAPES.indexOf(shape),
        duty,
        ratio,
        scale,
        offset,
      ]),
    );
    this.stepCount = steps.length;
    this.cycles = cycles ?? Infinity;
    this.steepestPerSecond = Math.min(STEEPEST_PER_SECOND, 2 / Math.max(0, edgeSeconds));
  }
}

/** Two poles of a filter, or a band. */
export class SectionWiring {
  readonly isBand: boolean;
  readonly hasOnePole: boolean;
  /** Of a Butterworth filter's section. The first is the least damped, and has the resonance. */
  readonly damping: number = ZERO;
  readonly isResonant: boolean;
  /** A source moves more of it than its cutoff. */
  isReshaped = false;

  constructor(
    readonly at: number,
    stage: Filter | Band,
    index: number,
  ) {
    const poles = stage.kind === 'band' ? 2 : stage.poles;
    this.isBand = stage.kind === 'band';
    this.hasOnePole = poles === 1;
    this.damping = 2 * Math.sin((Math.PI * (2 * index + 1)) / (2 * poles));
    this.isResonant = index === 0 && poles > 1;
  }
}

export class SteadyRoute {
  readonly amount: number = ZERO;

  constructor(
    readonly slot: number,
    readonly multiplies: boolean,
    amount: number,
    readonly inputs: Input[],
  ) {
    this.amount = amount;
  }
}

/** All the routes from some sources to one target. Their sum is its depth. */
export interface Link {
  outputs: number[];
  depth: number;
  target: number;
  multiplies: boolean;
}

interface Part {
  at: number;
  row: Record<string, number>;
  /** The rows that follow its own. */
  items?: { row: Record<string, number>; count: number };
  output?: number;
}

const STEP = { level: 0, size: 1 };
const isAmplitude = (target: Target): boolean => target.endsWith('amplitude');

export class Wiring {
  /** Each slot before any route. */
  readonly base: number[];
  amp: EnvelopeWiring | null;
  readonly envelopes: EnvelopeWiring[];
  readonly oscillators: OscillatorWiring[];
  /** The first slot of each, whose `output` holds its seconds. */
  readonly lags: number[];
  readonly sections: SectionWiring[];
  /** The cutoffs that the knobs' oscillator moves: of their own filter, and of the zone's first. */
  readonly cutoffs: number[];
  readonly routes: SteadyRoute[];
  readonly links: Link[];
  /** The slots that are multiplied, and so rest at 1 while nothing moves them. */
  readonly factors: number[];
  movesPitch = false;
  /** Its pan moves, or it has a width. */
  shapesStereo = false;

  /** It has all that `shared` has, in the same slots. `parts` is given those of these lists, by id. */
  constructor({ sources, stages, routes }: VoiceLists, shared: Wiring | null, parts: Map<string, Part>) {
    this.base = fractions(shared?.base ?? []);
    if (!shared) this.place(ZONE, { amplitude: 1, gain: 1, width: 1 });
    this.amp = null;
    this.envelopes = [...(shared?.envelopes ?? [])];
    this.oscillators = [...(shared?.oscillators ?? [])];
    this.lags = [...(shared?.lags ?? [])];
    this.sections = [...(shared?.sections ?? [])];
    this.routes = [...(shared?.routes ?? [])];
    this.links = [...(shared?.links ?? [])];
    this.factors = [...(shared?.factors ?? [ZONE.amplitude])];
    for (const source of sources) parts.set(source.id, this.addSource(source));
    for (const stage of stages) {
      parts.set(
        stage.id,
        stage.kind === 'width' ? { at: 0, row: { width: ZONE.width } } : this.addFilter(stage),
      );
      if (stage.kind !== 'width') continue;
      this.base[ZONE.width] = stage.width;
      this.shapesStereo = true;
    }
    const filters = this.sections.filter(({ isBand }) => !isBand).slice(0, 2);
    this.cutoffs = filters.map(({ at }) => at + FILTER.cutoffCents);
    const links = new Map<string, Link>();
    for (const route of routes) this.addRoute(route, parts, links);
  }

  private place(row: Record<string, number>, values: object): number {
    const at = this.base.length;
    for (const name in row) if (name !== 'size') this.base.push(Reflect.get(values, name) ?? 0);
    return at;
  }

  private addSource(source: Source): Part {
    if (source.kind === 'envelope') return this.addEnvelope(source);
    if (source.kind === 'lag') {
      const at = this.place(LAG, { output: source.seconds });
      this.lags.push(at);
      return { at, row: LAG, output: at + LAG.output };
    }
    const at = this.place(OSCILLATOR, { ...source, amplitude: 1, gain: 1 });
    this.base.push(...source.steps);
    this.oscillators.push(new OscillatorWiring(at, source));
    this.factors.push(at + OSCILLATOR.amplitude);
    return {
      at,
      row: OSCILLATOR,
      items: { row: STEP, count: source.steps.length },
      output: at + OSCILLATOR.output,
    };
  }

  private addEnvelope(envelope: Envelope): Part {
    const at = this.place(ENVELOPE, envelope);
    for (const segment of envelope.segments) this.place(SEGMENT, segment);
    const wiring = new EnvelopeWiring(at, envelope);
    const isAmp = envelope.id === AMP;
    if (isAmp) this.amp = wiring;
    else this.envelopes.push(wiring);
    const items = { row: SEGMENT, count: envelope.segments.length };
    return { at, row: ENVELOPE, items, output: isAmp ? ZONE.level : at + ENVELOPE.output };
  }

  private addFilter(stage: Filter | Band): Part {
    const at = this.place(FILTER, { ...stage, type: FILTER_TYPES.indexOf(stage.type) });
    for (let index = 0; index < sectionCountOf(stage); index++)
      this.sections.push(new SectionWiring(at, stage, index));
    return { at, row: FILTER };
  }

  private addRoute(
    { target, amount, inputs, sources }: Route,
    parts: Map<string, Part>,
    links: Map<string, Link>,
  ): void {
    let slot = slotOf(target, parts);
    let multiplies = isAmplitude(target);
    if (slot < 0) return;
    if (sources?.length) {
      const outputs = sources.map((id) => parts.get(id)?.output ?? -1);
      if (outputs.includes(-1)) return;
      const name = `${slot} ${outputs}`;
      const link =
        links.get(name) ?? this.addLink({ outputs, depth: this.base.push(0) - 1, target: slot, multiplies });
      links.set(name, link);
      [slot, multiplies] = [link.depth, false];
    }
    if (inputs.length > 0) this.routes.push(new SteadyRoute(slot, multiplies, amount, inputs));
    else this.base[slot] = multiplies ? this.base[slot] * amount : this.base[slot] + amount;
  }

  private addLink(link: Link): Link {
    const { target } = link;
    this.links.push(link);
    this.movesPitch ||= target === ZONE.tuneCents;
    this.shapesStereo ||= target === ZONE.pan;
    // The knobs' section is shared, and so only its cutoff can move.
    for (const section of this.sections.slice(1)) {
      const place = target - section.at;
      section.isReshaped ||= place >= 0 && place < FILTER.size && place !== FILTER.cutoffCents;
    }
    return link;
  }
}

export type Parts = Map<string, Part>;

/** −1 if the zone has no such thing. */
export function slotOf(target: Target, parts: Parts): number {
  const owner = ownerOf(target);
  const part: Part | undefined = owner === null ? { at: 0, row: ZONE } : parts.get(owner);
  const words = target.split('.');
  const name = words[words.length - 1];
  const row = words.length > 2 ? part?.items?.row : part?.row;
  if (!part || !row || !Object.hasOwn(row, name) || ['size', 'output', 'type'].includes(name)) return -1;
  if (words.length <= 2) return part.at + row[name];
  const index = Number(words[1]);
  const isItem = Number.isInteger(index) && index >= 0 && index < (part.items?.count ?? 0);
  return isItem ? part.at + part.row.size + index * row.size + row[name] : -1;
}
