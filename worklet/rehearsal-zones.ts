import { adsr } from '../src/instrument/adsr';
import { INPUT, type Route } from '../src/instrument/modulation';
import { AMP, plainFilter, plainOscillator, type VoiceLists } from '../src/instrument/voice';
import { neutralZone, type LoopMode, type Zone } from '../src/instrument/zone';

/** Of an odd length, so that its jumps are crossfaded, and of more than one page. */
const SAMPLE = { frames: 9001 };
const LOOP_MODES: LoopMode[] = ['continuous', 'continuous', 'until-release', 'off'];
const TIMES = { attackSeconds: 0.01, decaySeconds: 0.1, sustain: 0.5, releaseSeconds: 0.1 };

const from = (source: string, target: Route['target']): Route => ({
  target,
  amount: 1.5,
  inputs: [],
  sources: [source],
});

/** One of each thing that a library may list. */
const LISTS: VoiceLists = {
  sources: [
    adsr(AMP, { shape: 'decibel', ...TIMES }),
    adsr('sweep', { shape: 'arched', ...TIMES }),
    ...(['sine', 'triangle'] as const).map((shape) => ({
      ...plainOscillator(shape, shape),
      rateHz: 5.5,
      fadeSeconds: 0.1,
    })),
    { kind: 'lag', id: 'lag', seconds: 0.05 },
  ],
  stages: [
    plainFilter('filter', 'lowpass', 900.5),
    { kind: 'band', id: 'band', type: 'peak', frequencyHz: 500.5, gainDb: 0.5, octaves: 1.5 },
    { kind: 'width', id: 'width', width: 0.5 },
  ],
  routes: [
    { target: 'lag.value', amount: 0.5, inputs: [{ source: 1, curve: 0 }] },
    { target: 'amplitude', amount: 0.5, inputs: [{ source: INPUT.velocity, curve: null }] },
    ...[from('sweep', 'filter.cutoffCents'), from('sine', 'tuneCents'), from('sine', 'band.gainDb')],
    ...[from('triangle', 'pan'), from('lag', 'gainDb')],
  ],
};
const RULES = {
  group: 1,
  chokedBy: 1,
  chokeSeconds: 0.1,
  chokeCurve: -1.5,
  notePolyphony: 1,
  voiceLimits: [{ pool: 1, voices: 2 }],
};

/** One zone of each kind, told apart by velocity. The fractions make V8 ready for fractions in those fields. */
export const rehearsalZones = (): Zone[] =>
  LOOP_MODES.map((loopMode, index) => ({
    ...neutralZone(`rehearsal ${index}`, '', SAMPLE),
    ...(index === 1 && { ...LISTS, ...RULES }),
    ...(index >= 2 && { startFade: 100, endFade: 4000 }),
    sustainPedal: { controller: 64, threshold: 0.5 },
    sostenutoPedal: { controller: 66, threshold: 0.5 },
    loopMode,
    velocities: [32 * index, 32 * index + 31],
    root: 58.5,
    tuneCents: 0.5,
    gainDb: -0.5,
    pan: 0.25 * index,
  }));
