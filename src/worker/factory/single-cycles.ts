// One looped cycle each. The MIP-map alone keeps them free of aliasing over the whole keyboard.
import type { Decibels } from '../../instrument/units';
import { harmonicNumbers, noteOf, period } from './periodic';
import type { Recipe, Recording } from './recipe';
import { FULL_RATE } from './synthesis';

const FRAMES = 1024;
const HZ = FULL_RATE / FRAMES;

function cycle(name: string, gainDb: Decibels, amplitudeOf: (harmonic: number) => number): Recording {
  const harmonics = harmonicNumbers(HZ).map((n) => ({ cycles: n, amplitude: amplitudeOf(n), phase: 0 }));
  return {
    name,
    synthesise: () => [{ rate: FULL_RATE, values: period(FRAMES, harmonics), loopStart: 0 }],
    zones: [{ root: noteOf(HZ), gainDb }],
  };
}

export const saw: Recipe = {
  recordings: [cycle('Saw cycle', -0.3, (n) => (n % 2 ? 1 : -1) / n)],
  parameters: { volumeDb: -5, attackSeconds: 0.003, velocitySensitivity: 0.4 },
  keepsFloats: true,
};

export const square: Recipe = {
  recordings: [cycle('Square cycle', 2, (n) => (n % 2) / n)],
  parameters: {
    volumeDb: -9,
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
    chorusAmount: 0.2,
    delayAmount: 0.22,
    delaySync: '1/8.',
    delayDamping: 0.5,
    delayPingPong: true,
    reverbAmount: 0.15,
  },
  keepsFloats: true,
};
