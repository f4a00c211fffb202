// Each harmonic is a cloud of partials a few cents wide, as many players make it. Every partial turns
// a whole number of times in the loop, so there is no seam.
import { noteName } from '../../instrument/note-name';
import type { MidiNote } from '../../instrument/units';
import { keysAround, type Recipe } from './recipe';
import { harmonicNumbers, hertzOf, period, randomSource, RATE, type Harmonic } from './synthesis';

const ROOTS = [43, 55, 67, 79];
const LOOP_FRAMES = 131072;
/** Each player's tuning in cents, and level. The leader is loudest, which keeps the pitch clear. */
const PLAYERS = [-13, -8, -4, 0, 4, 8, 13].map((cents) => ({ cents, level: cents === 0 ? 1 : 0.4 }));

/** The wood's warmth, and the bridge's hill near 2.5 kHz. */
const bodyGain = (hz: number): number =>
  (1 + 0.8 * Math.exp(-2 * Math.log2(hz / 2500) ** 2)) / (1 + (hz / 7000) ** 2);

function synthesise(root: MidiNote, side: number): Float32Array {
  const fundamental = hertzOf(root);
  const random = randomSource(2 * root + side);
  const harmonics = harmonicNumbers(fundamental).flatMap((n) =>
    PLAYERS.map(({ cents, level }): Harmonic => {
      const isLeader = cents === 0;
      const hz = n * fundamental * 2 ** ((isLeader ? 0 : cents + 2 * random()) / 1200);
      // The leader is in phase on both sides, so that the sound survives in mono.
      const phase = isLeader ? (n * n) / 37 : random();
      return { cycles: Math.round((hz * LOOP_FRAMES) / RATE), amplitude: (level * bodyGain(hz)) / n, phase };
    }),
  );
  return period(LOOP_FRAMES, harmonics);
}

export const pad: Recipe = {
  recordings: ROOTS.map((root) => ({
    name: `Strings ${noteName(root)}`,
    synthesise: () => [synthesise(root, 0), synthesise(root, 1)],
    zones: [{ root, keys: keysAround(root, ROOTS), loopMode: 'continuous' }],
  })),
  parameters: {
    attackSeconds: 0.45,
    releaseSeconds: 2.8,
    velocitySensitivity: 0.5,
    filterType: 'lowpass',
    cutoffHz: 2200,
    filterKeyTracking: 0.5,
    filterVelocitySemitones: 18,
    filterEnvelopeSemitones: 18,
    filterAttackSeconds: 1.2,
    filterDecaySeconds: 8,
    filterSustain: 0.6,
    filterReleaseSeconds: 3,
    vibratoDepthCents: 5,
    vibratoDelaySeconds: 0.8,
    pressureGainDb: 4,
  },
};
