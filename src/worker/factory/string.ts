// A stiff string, struck or plucked.
import type { Hertz, Seconds } from '../../instrument/units';
import type { Zone } from '../../instrument/zone';
import type { Recording } from './recipe';
import { fadeOut } from './shaping';
import { addNoise, addRinging, PASSBAND, randomSource, silence, type Noise, type Signal } from './synthesis';

export interface StiffString {
  hz: Hertz;
  /** Partial n lies at n · √(1 + stiffness · n²) times that of a limp string. */
  stiffness: number;
  /** Where it is set going, as a share of its length. Partials with a node there are all but missing. */
  excitedAt: number;
  /** What the hammer or finger gives to a partial, and the body lets out. */
  amplitudeOf(hz: Hertz, n: number): number;
  /** Of a partial's slow part. */
  ringSecondsOf(hz: Hertz): Seconds;
  /** The share that swings against the bridge, and how many times sooner that part is spent. */
  prompt: { share: number; haste: number };
  /** Between the slow swings, of two strings or in two planes. It makes each partial beat. */
  detuneCents: number;
}

/** The bridge gives each partial its own phase and loss, which `random` stands for. */
export function addString(signal: Signal, string: StiffString, random: () => number): void {
  const { stiffness, excitedAt, prompt } = string;
  for (let n = 1; ; n++) {
    const hz = n * string.hz * Math.sqrt((1 + stiffness * n * n) / (1 + stiffness));
    if (hz > PASSBAND * signal.rate) return;
    const swing = 0.08 + Math.abs(Math.sin(Math.PI * n * excitedAt));
    const amplitude = Math.sign(random()) * swing * string.amplitudeOf(hz, n);
    const ringSeconds = string.ringSecondsOf(hz) * 2 ** ((n === 1 ? 0 : 0.35) * random());
    const detuning = 2 ** ((string.detuneCents * (1 + 0.5 * random())) / 1200);
    const slow = (1 - prompt.share) * amplitude;
    addRinging(signal, hz, prompt.share * amplitude, ringSeconds / prompt.haste);
    addRinging(signal, hz, 0.72 * slow, ringSeconds);
    addRinging(signal, hz * detuning, 0.28 * slow, 0.8 * ringSeconds);
  }
}

/** The noise of a damper or finger that stops a string. It is fainter the longer the note has rung. */
export function damping(name: string, noises: Noise[], zone: Partial<Zone>): Recording {
  return {
    name,
    synthesise() {
      const [signal, random] = [silence(0.25, 16000), randomSource(1)];
      for (const noise of noises) addNoise(signal, noise, random);
      return [fadeOut(signal)];
    },
    zones: [
      { trigger: 'release', loopMode: 'one-shot', keyTrackingCents: 20, releaseDecayDbPerSecond: 4, ...zone },
    ],
  };
}
