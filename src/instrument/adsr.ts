// The usual envelope, as a list of four segments.
import type { Seconds } from './units';
import { EXPONENTIAL, type Envelope, type Segment } from './voice';

/** Where each lies among the segments. The decay's level is the sustain. */
export const ADSR = { attack: 0, hold: 1, decay: 2, release: 3 } as const;

type Form = Pick<Segment, 'shape' | 'curve'>;
const STRAIGHT: Form = { shape: 'timed', curve: 0 };
const PACED: Form = { shape: 'paced', curve: 0 };

/** The knobs' envelopes `settle`. */
const STYLES = {
  settle: { rise: STRAIGHT, fall: { shape: 'timed', curve: EXPONENTIAL } },
  decibel: { rise: STRAIGHT, fall: { shape: 'decibel', curve: 0 } },
  linear: { rise: STRAIGHT, fall: PACED },
  arched: { rise: { shape: 'arched', curve: 0 }, fall: PACED },
} satisfies Record<string, { rise: Form; fall: Form }>;

export interface Adsr {
  shape: keyof typeof STYLES;
  delaySeconds?: Seconds;
  startLevel?: number;
  attackSeconds?: Seconds;
  holdSeconds?: Seconds;
  decaySeconds?: Seconds;
  sustain?: number;
  releaseSeconds?: Seconds;
}

export function adsr(id: string, settings: Adsr): Envelope {
  const { rise, fall } = STYLES[settings.shape];
  return {
    kind: 'envelope',
    id,
    delaySeconds: settings.delaySeconds ?? 0,
    startLevel: settings.startLevel ?? 0,
    segments: [
      { ...rise, seconds: settings.attackSeconds ?? 0, level: 1 },
      { ...STRAIGHT, seconds: settings.holdSeconds ?? 0, level: 1 },
      { ...fall, seconds: settings.decaySeconds ?? 0, level: settings.sustain ?? 0 },
      { ...fall, seconds: settings.releaseSeconds ?? 0, level: 0 },
    ],
    heldSegments: ADSR.release,
    isDynamic: true,
    isBipolar: false,
  };
}
