// What shapes a zone's sound: sources that move by themselves, stages that the sound passes, and routes.
import type { Route } from './modulation';
import type { Decibels, Hertz, Seconds } from './units';

/** The most that one zone may list. A filter takes a section for every two poles. */
export const VOICE_LIMITS = { sources: 128, segments: 128, waves: 8, steps: 128, sections: 15 } as const;

/**
 * How a segment gets to its level. `timed` takes its seconds. `paced` falls as it would to get from 1 to 0 in them,
 * and `decibel` by 80 dB, and both stop where they arrive. `arched` is timed, on SoundFont's convex curve.
 */
export const SEGMENT_SHAPES = ['timed', 'paced', 'decibel', 'arched'] as const;

/** The curve of a fall that has 80 dB of its way behind it when its time is up. */
export const EXPONENTIAL = Math.log(1e-4);
/** An `arched` segment rises by this each time that its time grows tenfold. */
export const ARCH_PER_DECADE = 40 / 96;
/** Past this, either way, a curve is a corner. */
export const STEEPEST_CURVE = 20;

export interface Segment {
  shape: (typeof SEGMENT_SHAPES)[number];
  /** For `timed` and `paced`: it has come (e^(curve · t) − 1) / (e^curve − 1) of the way. 0 is a straight line. */
  curve: number;
  seconds: Seconds;
  /** Up to 1. */
  level: number;
}

export interface Envelope {
  kind: 'envelope';
  id: string;
  delaySeconds: Seconds;
  startLevel: number;
  segments: Segment[];
  /** It waits for the note's release after so many segments. With `null` it runs through, whatever the key does. */
  heldSegments: number | null;
  /** A segment under way follows its routes. Otherwise it keeps the time and level that it began with. */
  isDynamic: boolean;
  /** Its levels reach down to −1, and not just to 0. */
  isBipolar: boolean;
}

/** All run from −1 to 1, but for `pulse`, which is 1 or 0. `random` takes two values a cycle. */
export const WAVE_SHAPES = ['sine', 'triangle', 'pulse', 'saw', 'random', 'steps'] as const;

export interface Wave {
  shape: (typeof WAVE_SHAPES)[number];
  /** The share of a cycle for which a pulse is 1. */
  duty: number;
  /** Cycles for each of its oscillator's. */
  ratio: number;
  scale: number;
  offset: number;
}

/** The sum of its waves. It is 0 until its delay is over. */
export interface Oscillator {
  kind: 'oscillator';
  id: string;
  rateHz: Hertz;
  delaySeconds: Seconds;
  fadeSeconds: Seconds;
  /** In cycles. */
  phase: number;
  /** It stops after so many. */
  cycles: number | null;
  waves: Wave[];
  /** An edge takes so long from −1 to 1, if that is longer than the engine's own 3 ms. */
  edgeSeconds?: Seconds;
  /** The levels that a `steps` wave goes through in one cycle. */
  steps: number[];
}

/** Follows what is routed to its `value`, and takes so long over each change. */
export interface Lag {
  kind: 'lag';
  id: string;
  seconds: Seconds;
}

export type Source = Envelope | Oscillator | Lag;

export const FILTER_TYPES = [
  'lowpass',
  'bandpass',
  'highpass',
  'notch',
  'allpass',
  'peak',
  'lowshelf',
  'highshelf',
] as const;
export type FilterType = (typeof FILTER_TYPES)[number];

interface Tuned {
  id: string;
  type: FilterType;
  frequencyHz: Hertz;
  /** Of a peak or a shelf. */
  gainDb: Decibels;
}

/** The instrument's filter knobs replace it. Key and velocity tracking are routes to its `cutoffCents`. */
export interface Filter extends Tuned {
  kind: 'filter';
  poles: 1 | 2 | 4 | 6;
  /** At 0 dB it is as flat as it can be. Its Q doubles with each 6 dB. */
  resonanceDb: Decibels;
}

/** A band of an equaliser. */
export interface Band extends Tuned {
  kind: 'band';
  octaves: number;
}

/** Of a stereo sample: 1 leaves it as it is, 0 makes it mono, and −1 swaps its sides. It comes before the pan. */
export interface Width {
  kind: 'width';
  id: string;
  width: number;
}

export type Stage = Filter | Band | Width;

export interface VoiceLists {
  sources: Source[];
  stages: Stage[];
  routes: Route[];
}

/** The id of the envelope that shapes a zone's volume, and ends its notes. Without one, the knobs do. */
export const AMP = 'amp';

/** What the instrument's knobs add to every zone's lists. Routes can reach these too. */
export const KNOBS = {
  amp: 'ampKnobs',
  filter: 'filterKnobs',
  filterEnvelope: 'filterEnvelopeKnobs',
} as const;

export const ampEnvelopeOf = ({ sources }: VoiceLists): Envelope | undefined =>
  sources.find((source): source is Envelope => source.id === AMP && source.kind === 'envelope');

/** Works something out once for all the zones that share their lists, as those of a library do. */
export function onceForLists<Result>(make: (lists: VoiceLists) => Result): (lists: VoiceLists) => Result {
  const known = new WeakMap<Route[], Omit<VoiceLists, 'routes'> & { result: Result }>();
  return ({ sources, stages, routes }) => {
    const entry = known.get(routes);
    if (entry?.sources === sources && entry.stages === stages) return entry.result;
    const result = make({ sources, stages, routes });
    known.set(routes, { sources, stages, result });
    return result;
  };
}

export const textOfLists = /* @__PURE__ */ onceForLists((lists) => JSON.stringify(lists));

export const sectionCountOf = (stage: Stage): number =>
  stage.kind === 'filter' ? Math.ceil(stage.poles / 2) : Number(stage.kind === 'band');

export const plainWave = (shape: Wave['shape']): Wave => ({
  shape,
  duty: 0.5,
  ratio: 1,
  scale: 1,
  offset: 0,
});

export function plainOscillator(id: string, shape: Wave['shape']): Oscillator {
  const times = { rateHz: 0, delaySeconds: 0, fadeSeconds: 0 };
  return { kind: 'oscillator', id, ...times, phase: 0, cycles: null, waves: [plainWave(shape)], steps: [] };
}

export function plainFilter(id: string, type: FilterType, frequencyHz: Hertz, resonanceDb = 0): Filter {
  return { kind: 'filter', id, type, poles: 2, frequencyHz, resonanceDb, gainDb: 0 };
}
