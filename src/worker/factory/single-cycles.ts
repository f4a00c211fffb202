// One looped cycle each. The MIP-map alone keeps them free of aliasing over the whole keyboard.
import type { Recipe, Recording } from './recipe';
import { harmonicNumbers, noteOf, period, RATE } from './synthesis';

const FRAMES = 1024;
const HZ = RATE / FRAMES;

function cycle(name: string, amplitudeOf: (harmonic: number) => number): Recording {
  const harmonics = harmonicNumbers(HZ).map((n) => ({ cycles: n, amplitude: amplitudeOf(n), phase: 0 }));
  return {
    name,
    synthesise: () => [period(FRAMES, harmonics)],
    // A steady wave is far louder than a plucked one of the same peak.
    zones: [{ root: noteOf(HZ), loopMode: 'continuous', gainDb: -2 }],
  };
}

export const saw: Recipe = {
  recordings: [cycle('Saw cycle', (n) => (n % 2 ? 1 : -1) / n)],
  parameters: { attackSeconds: 0.003, velocitySensitivity: 0.4 },
};

export const square: Recipe = {
  recordings: [cycle('Square cycle', (n) => (n % 2) / n)],
  parameters: {
    volumeDb: -2,
    attackSeconds: 0.004,
    velocitySensitivity: 0.4,
    voiceMode: 'legato',
    glideSeconds: 0.06,
    filterType: 'lowpass',
    cutoffHz: 1400,
    resonanceDb: 6,
    filterKeyTracking: 0.7,
    filterVelocitySemitones: 18,
    filterEnvelopeSemitones: 34,
    filterDecaySeconds: 1.6,
    filterSustain: 0.3,
    vibratoDepthCents: 10,
    vibratoDelaySeconds: 0.5,
  },
};
