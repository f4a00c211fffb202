// An electronic kit on the General MIDI keys.
import type { Hertz, MidiNote, Seconds } from '../../instrument/units';
import type { Zone } from '../../instrument/zone';
import type { Recipe, Recording } from './recipe';
import { addNoise, addRinging, decayPerFrame, fadeOut, randomSource, RATE, silence } from './synthesis';

type Strike = (signal: Float32Array, random: () => number) => void;

/** A skin is tighter just after it is hit, so its pitch falls to `hz` from `sweep` times as much. */
function addSkin(signal: Float32Array, hz: Hertz, sweep: number, ringSeconds: Seconds): void {
  const [fall, decay] = [decayPerFrame(0.14), decayPerFrame(ringSeconds)];
  let [phase, excess, level] = [0, sweep - 1, 1];
  for (let i = 0; i < signal.length; i++, excess *= fall, level *= decay) {
    signal[i] += Math.tanh(1.4 * level * Math.sin(phase));
    phase += (2 * Math.PI * hz * (1 + excess)) / RATE;
  }
}

const kick: Strike = (signal, random) => {
  addSkin(signal, 49, 4.5, 0.55);
  addNoise(signal, { hz: 3000, amplitude: 0.5, ringSeconds: 0.012 }, random);
};

const tom: Strike = (signal, random) => {
  addSkin(signal, 120, 1.6, 0.7);
  addRinging(signal, 191, 0.2, 0.25);
  addNoise(signal, { hz: 1800, amplitude: 0.5, ringSeconds: 0.05 }, random);
};

const snare: Strike = (signal, random) => {
  addSkin(signal, 185, 1.5, 0.17);
  addRinging(signal, 332, 0.35, 0.14);
  addNoise(signal, { hz: 4200, q: 0.45, amplitude: 1.5, ringSeconds: 0.3 }, random);
};

const rim: Strike = (signal, random) => {
  addRinging(signal, 470, 0.8, 0.06);
  addRinging(signal, 1690, 1, 0.045);
  addNoise(signal, { hz: 5000, amplitude: 0.8, ringSeconds: 0.01 }, random);
};

/** Three hands that miss each other by a little, and then the room. */
const clap: Strike = (signal, random) => {
  [0, 0.011, 0.021, 0.032].forEach((seconds, hand) => {
    const noise = { hz: 1250, q: 1.6, amplitude: 1, ringSeconds: hand < 3 ? 0.035 : 0.3 };
    addNoise(signal.subarray(Math.round(seconds * RATE)), noise, random);
  });
};

const cowbell: Strike = (signal) => {
  for (const hz of [545, 815]) {
    for (const n of [1, 3, 5]) addRinging(signal, n * hz, 1 / n ** 1.5, 0.4 / n);
    addRinging(signal, hz, 1.5, 0.06);
  }
};

/** A thicket of unrelated modes from `lowestHz` up, in a hiss. */
function cymbal(lowestHz: Hertz, hiss: number, ringSeconds: Seconds): Strike {
  return (signal, random) => {
    for (let mode = 0; mode < 60; mode++) {
      const hz = lowestHz + (14000 - lowestHz) * random() ** 2;
      addRinging(signal, hz, 0.1 * random(), ringSeconds * (0.8 + 0.3 * random()));
    }
    addNoise(signal, { hz: 9500, q: 1.1, amplitude: hiss, ringSeconds }, random);
  };
}

function drum(
  name: string,
  seconds: Seconds,
  strike: Strike,
  pads: Record<MidiNote, Partial<Zone>>,
): Recording {
  const keys = Object.keys(pads).map(Number);
  return {
    name,
    synthesise() {
      const signal = silence(seconds);
      strike(signal, randomSource(keys[0]));
      return [fadeOut(signal)];
    },
    zones: keys.map((key) => ({ keys: [key, key], root: key, loopMode: 'one-shot', ...pads[key] })),
  };
}

const HAT = { group: 1, chokedBy: 1, chokeSeconds: 0.02, pan: -0.25, gainDb: -4 };
const TOM_KEYS = [41, 43, 45, 47, 48, 50];
const toms = TOM_KEYS.map((key, i) => [key, { tuneCents: 300 * i - 700, pan: 0.4 - 0.16 * i, gainDb: -2 }]);

export const drums: Recipe = {
  recordings: [
    drum('Kick', 0.6, kick, { 35: { tuneCents: -200 }, 36: { gainDb: 1 } }),
    drum('Rim', 0.1, rim, { 37: { gainDb: -2 } }),
    drum('Snare', 0.35, snare, { 38: {}, 40: { tuneCents: 250 } }),
    drum('Clap', 0.4, clap, { 39: {} }),
    drum('Tom', 0.75, tom, Object.fromEntries(toms)),
    drum('Closed hi-hat', 0.14, cymbal(5500, 1.4, 0.11), { 42: HAT, 44: { ...HAT, tuneCents: -250 } }),
    drum('Open hi-hat', 1.2, cymbal(5500, 1.2, 1.3), { 46: HAT }),
    drum('Crash', 2.6, cymbal(1800, 1.5, 2.8), {
      49: { pan: -0.4, gainDb: -2 },
      57: { pan: 0.4, gainDb: -2, tuneCents: -200 },
    }),
    drum('Ride', 2.6, cymbal(2900, 0.3, 3.2), { 51: { pan: 0.35, gainDb: -4 } }),
    drum('Cowbell', 0.45, cowbell, { 56: { pan: 0.2, gainDb: -3 } }),
  ],
  parameters: { attackSeconds: 0, velocitySensitivity: 0.85, wheelVibratoCents: 0, pressureVibratoCents: 0 },
};
