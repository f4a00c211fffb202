import { adsr } from '../../instrument/adsr';
import { ownerOf, type Route } from '../../instrument/modulation';
import { clamp, type Frames } from '../../instrument/units';
import {
  AMP,
  plainFilter,
  plainOscillator,
  type Envelope,
  type Oscillator,
  type VoiceLists,
} from '../../instrument/voice';
import { neutralZone, type LoopMode, type Zone } from '../../instrument/zone';
import { CurveTable } from '../library/curve-table';
import { pruned } from '../library/prune';
import {
  ampSustainOf,
  ENVELOPE_SPAN_DB,
  GENERATOR_BY_ID,
  hertzOf,
  modSustainOf,
  secondsOf,
  type Generators,
} from './generators';
import type { Layer } from './layers';
import { DEPTHS, FILTER, MOD_ENVELOPE, MOD_LFO, readRoutes, SENDS, VIBRATO } from './routes';

const COARSE_FRAMES = 32_768;
const LOOP_MODES: LoopMode[] = ['off', 'continuous', 'off', 'until-release'];
/** E-mu's hardware played 0.4 dB for each decibel of this generator, and banks are balanced for that. */
const ATTENUATION_DB_PER_UNIT = 0.04;
/** The engine's times are for a fall of 80 dB. */
const FALL_TIME_SCALE = 80 / ENVELOPE_SPAN_DB;
const SHORTEST_TIME_CENTS = -12_000;
const OPEN_CUTOFF_CENTS = 13_500;
const EXCLUSIVE_FADE_SECONDS = 0.05;

function readPlayback({ generators: g, header }: Layer, frames: Frames): Partial<Zone> {
  const start = clamp(g.startOffset + COARSE_FRAMES * g.startCoarseOffset, 0, frames - 1);
  const end = clamp(frames + g.endOffset + COARSE_FRAMES * g.endCoarseOffset, start + 1, frames);
  const [loopStart, loopEnd] = [
    header.loopStart + g.loopStartOffset + COARSE_FRAMES * g.loopStartCoarseOffset,
    header.loopEnd + g.loopEndOffset + COARSE_FRAMES * g.loopEndCoarseOffset,
  ]
    .map((frame) => clamp(frame, 0, end))
    .sort((a, b) => a - b);
  if (loopEnd - loopStart < 2) return { start, end, loop: { start, end, type: 'forward' } };
  const loopMode = LOOP_MODES[g.sampleModes & 3];
  return { start, end, loopMode, loop: { start: loopStart, end: loopEnd, type: 'forward' } };
}

function readPitch({ generators: g, header }: Layer): Partial<Zone> {
  const root = g.rootKey >= 0 ? g.rootKey : header.root;
  const fixedCents = g.fixedKey >= 0 ? (g.fixedKey - root) * g.scaleTuning : 0;
  return {
    root,
    rootFrom: 'file',
    tuneCents: clamp(100 * g.coarseTune + g.fineTune + header.correctionCents + fixedCents, -12_700, 12_700),
    keyTrackingCents: g.fixedKey >= 0 ? 0 : g.scaleTuning,
  };
}

function readEnvelope(g: Generators, kind: 'amp' | 'mod'): Envelope {
  const isAmp = kind === 'amp';
  const fallScale = isAmp ? FALL_TIME_SCALE : 1;
  return adsr(isAmp ? AMP : MOD_ENVELOPE, {
    shape: isAmp ? 'decibel' : 'arched',
    // The default stands for none, and would make every note a millisecond late.
    delaySeconds: secondsOf(g[`${kind}Delay`]) - secondsOf(SHORTEST_TIME_CENTS),
    attackSeconds: secondsOf(g[`${kind}Attack`]),
    holdSeconds: secondsOf(g[`${kind}Hold`]),
    decaySeconds: secondsOf(g[`${kind}Decay`]) * fallScale,
    sustain: isAmp ? ampSustainOf(g.ampSustain) : modSustainOf(g.modSustain),
    releaseSeconds: secondsOf(g[`${kind}Release`]) * fallScale,
  });
}

const triangle = (id: string, rate: number, delay: number): Oscillator => ({
  ...plainOscillator(id, 'triangle'),
  rateHz: hertzOf(rate),
  delaySeconds: secondsOf(delay),
});

/** Every zone of a bank has a filter, a second envelope and two oscillators. Idle ones are left out. */
function readLists(g: Generators, modulated: Route[]): VoiceLists {
  const depths = Object.entries(DEPTHS).map(([name, [target, unit, source]]): Route => {
    return { target, amount: g[name as keyof typeof DEPTHS] * unit, inputs: [], sources: [source] };
  });
  const sends = Object.entries(SENDS).map(([name, [target, unit]]): Route => {
    return { target, amount: g[name as keyof typeof SENDS] * unit, inputs: [] };
  });
  const routes = [...[...depths, ...sends].filter(({ amount }) => amount !== 0), ...modulated];
  const hasFilter =
    g.cutoff < OPEN_CUTOFF_CENTS ||
    g.resonance !== 0 ||
    routes.some(({ target }) => ownerOf(target) === FILTER);
  return pruned({
    sources: [
      readEnvelope(g, 'amp'),
      readEnvelope(g, 'mod'),
      triangle(VIBRATO, g.vibLfoRate, g.vibLfoDelay),
      triangle(MOD_LFO, g.modLfoRate, g.modLfoDelay),
    ],
    stages: hasFilter ? [plainFilter(FILTER, 'lowpass', hertzOf(g.cutoff), g.resonance / 10)] : [],
    routes,
  });
}

/** What most zones differ in. None of it reaches the voice. */
const NOT_IN_VOICE = /Offset$|Tune$|^(sampleModes|exclusiveClass|rootKey|pan|attenuation|scaleTuning)$/;
const VOICE_GENERATORS = [...GENERATOR_BY_ID.values()].filter((name) => !NOT_IN_VOICE.test(name));

type Voice = VoiceLists & Pick<Zone, 'velocityTracking' | 'velocityCurve'>;

/** Reads the zones of one preset. Those that say the same share their lists. */
export class ZoneReader {
  readonly table = new CurveTable();
  private readonly voices = new Map<string, Voice>();

  /** The zone for a layer whose sample has so many frames. Its ids are left empty. */
  zoneOf(layer: Layer, frames: Frames): Zone {
    const { keys, velocities, generators: g } = layer;
    return {
      ...neutralZone('', '', { frames }),
      keys,
      velocities,
      group: g.exclusiveClass,
      chokedBy: g.exclusiveClass || null,
      chokeSeconds: EXCLUSIVE_FADE_SECONDS,
      ...readPitch(layer),
      ...readPlayback(layer, frames),
      // Resonance lowers the gain by half its own height.
      gainDb: Math.max(-144, 0 - g.attenuation * ATTENUATION_DB_PER_UNIT - g.resonance / 20),
      pan: g.pan / 500,
      ...this.voiceOf(layer),
    };
  }

  private voiceOf(layer: Layer): Voice {
    const { generators, modulators } = layer;
    let name = VOICE_GENERATORS.map((generator) => generators[generator]).join();
    for (const [identity, { amount, isAbsolute }] of modulators)
      name += `,${identity} ${amount} ${isAbsolute}`;
    let voice = this.voices.get(name);
    if (!voice) {
      const { routes, ...velocity } = readRoutes(layer, this.table);
      voice = { ...velocity, ...readLists(generators, routes) };
      this.voices.set(name, voice);
    }
    return voice;
  }
}
