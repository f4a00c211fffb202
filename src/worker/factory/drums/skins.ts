// Drums with a skin, and the other things that are over in a moment.
import type { Hertz, Seconds } from '../../../instrument/units';
import { from } from '../shaping';
import { addNoise, addRinging, audibleFrames, decayPerFrame, TURN, type Signal } from '../synthesis';

export interface Drum {
  seconds: Seconds;
  /** `force` runs up to 1, and sets the timbre. The level is left to the caller. */
  strike(signal: Signal, force: number, random: () => number): void;
}

type Mode = [ratio: number, amplitude: number, ringShare: number];
/** Of a round skin with air behind it. The higher modes die sooner. */
const SKIN_MODES: Mode[] = [
  [1, 1, 1],
  [1.52, 0.42, 0.6],
  [1.98, 0.3, 0.5],
  [2.3, 0.24, 0.25],
  [2.66, 0.17, 0.4],
  [3.16, 0.13, 0.3],
  [3.6, 0.1, 0.18],
  [4.23, 0.07, 0.2],
];

interface Skin {
  hz: Hertz;
  ringSeconds: Seconds;
  /** A blow stretches the skin, so that it starts sharp by this share, and settles in `settleSeconds`. */
  stretch: number;
  settleSeconds: Seconds;
  /** How much of the higher modes it gets. */
  overtones: number;
}

function addSkin(signal: Signal, skin: Skin, random: () => number): void {
  const { rate, values } = signal;
  const settle = decayPerFrame(skin.settleSeconds, rate);
  for (const [ratio, amplitude, ringShare] of SKIN_MODES) {
    const decay = decayPerFrame(ringShare * skin.ringSeconds, rate);
    const angle = (TURN * ratio * skin.hz) / rate;
    let level = ratio === 1 ? 1 : amplitude * skin.overtones * (1 + 0.25 * random());
    const end = audibleFrames(signal, level, decay);
    // A sine and its cosine turn each other, which lets the pitch glide.
    for (let i = 0, sine = 0, cosine = 1, sharp = skin.stretch; i < end; i++, level *= decay) {
      values[i] += level * sine;
      sine += angle * (1 + sharp) * cosine;
      cosine -= angle * (1 + sharp) * sine;
      sharp *= settle;
    }
  }
}

export const kick: Drum = {
  seconds: 0.5,
  strike(signal, force, random) {
    addSkin(
      signal,
      { hz: 52, ringSeconds: 0.48, stretch: 0.8 + 1.4 * force, settleSeconds: 0.11, overtones: 0.6 * force },
      random,
    );
    // The shell and the air in it ring on.
    addNoise(signal, { hz: 220, q: 0.5, amplitude: 0.05, ringSeconds: 0.4, riseSeconds: 0.008 }, random);
    addNoise(signal, { hz: 350, q: 0.5, amplitude: 0.2 * force, ringSeconds: 0.09 }, random);
    addNoise(signal, { hz: 3000, q: 0.6, amplitude: 0.3 * force ** 2, ringSeconds: 0.03 }, random);
  },
};

export const tom = (hz: Hertz): Drum => ({
  seconds: 10 / Math.sqrt(hz),
  strike(signal, force, random) {
    const ringSeconds = 10 / Math.sqrt(hz);
    addSkin(
      signal,
      { hz, ringSeconds, stretch: 0.3 * force, settleSeconds: 0.5, overtones: 0.4 + 0.7 * force },
      random,
    );
    // The lower skin answers, a little off pitch.
    addRinging(signal, 1.07 * hz, 0.15, ringSeconds);
    addNoise(signal, { hz: 750, q: 0.5, amplitude: 0.36 * force, ringSeconds: 0.42 }, random);
    addNoise(signal, { hz: 3200, q: 0.5, amplitude: 0.3 * force ** 2, ringSeconds: 0.17 }, random);
  },
});

export const conga = (hz: Hertz): Drum => ({
  seconds: 0.45,
  strike(signal, force, random) {
    addSkin(
      signal,
      { hz, ringSeconds: 0.45, stretch: 0.08 * force, settleSeconds: 0.15, overtones: 1.2 * force },
      random,
    );
    addNoise(signal, { hz: 1700, q: 0.7, amplitude: 0.45 * force ** 2, ringSeconds: 0.035 }, random);
  },
});

/** With `rim`, the stick strikes the hoop as well, which cracks and makes the shell ring. */
export const snare = (hz: Hertz, rim: number): Drum => ({
  seconds: 0.5,
  strike(signal, force, random) {
    addSkin(
      signal,
      { hz, ringSeconds: 0.22, stretch: 0.25 * force, settleSeconds: 0.12, overtones: 0.5 + 0.7 * force },
      random,
    );
    for (const ratio of [1.61, 2.42, 3.37, 4.9])
      addRinging(
        signal,
        ratio * hz,
        ((0.1 + 0.35 * rim) * force) / Math.sqrt(ratio),
        0.75 / Math.sqrt(ratio),
      );
    addNoise(signal, { hz: 2200, q: 0.4, amplitude: (0.5 + 0.6 * rim) * force, ringSeconds: 0.035 }, random);
    // The wires start to rattle once the blow has reached the lower skin.
    const wires = { q: 0.5, riseSeconds: 0.003 };
    addNoise(signal, { ...wires, hz: 900, amplitude: 0.26, ringSeconds: 0.42 }, random);
    addNoise(signal, { ...wires, hz: 4200, amplitude: 0.18 + 0.24 * force, ringSeconds: 0.32 }, random);
    addNoise(signal, { ...wires, hz: 9000, q: 0.9, amplitude: 0.16 * force, ringSeconds: 0.24 }, random);
  },
});

export const sideStick: Drum = {
  seconds: 0.2,
  strike(signal, force, random) {
    addRinging(signal, 215, 0.3, 0.12);
    addRinging(signal, 505, 0.8, 0.09);
    for (const hz of [1190, 1730, 2640]) addRinging(signal, hz, 0.7 * force, 80 / hz);
    addNoise(signal, { hz: 4000, q: 0.5, amplitude: 0.6 * force ** 2, ringSeconds: 0.02 }, random);
    addNoise(signal, { hz: 4200, amplitude: 0.03, ringSeconds: 0.18, riseSeconds: 0.003 }, random);
  },
};

/** Four pairs of hands that miss each other by a little. */
export const clap: Drum = {
  seconds: 0.35,
  strike(signal, force, random) {
    for (const [hand, seconds] of [0, 0.009, 0.019, 0.027].entries()) {
      const [late, ringSeconds] = [from(seconds, signal), hand < 3 ? 0.04 : 0.28];
      addNoise(late, { hz: 1150 + 150 * random(), q: 1.3, amplitude: 1, ringSeconds }, random);
      addNoise(late, { hz: 3500, q: 0.6, amplitude: 0.6 * force, ringSeconds: 0.7 * ringSeconds }, random);
    }
  },
};

export const cowbell: Drum = {
  seconds: 0.45,
  strike(signal, force, random) {
    for (const hz of [545, 815]) addRinging(signal, hz, 1, 0.45);
    for (const hz of [1310, 1620, 2290, 2830, 3940]) addRinging(signal, hz, (900 * force) / hz, 330 / hz);
    addNoise(signal, { hz: 2500, q: 0.6, amplitude: force, ringSeconds: 0.02 }, random);
  },
};
