// A section of bowed strings. Each player has a body, a seat, a tuning and a vibrato of their own, and all of
// those come round a whole number of times in the loop, so there is no seam.
import type { Hertz, MidiNote } from '../../instrument/units';
import { harmonicNumbers, period } from './periodic';
import { multisample, type Recipe } from './recipe';
import { gainOfFormants, lowpassGain, type Formant } from './shaping';
import { addNoise, hertzOf, randomSource, silence, TURN, type Signal } from './synthesis';

const RATE = 24000;
const ROOTS = [38, 46, 53, 60, 67, 74, 82];
const [ENTRY_SECONDS, LOOP_SECONDS] = [0.6, 3.6];
const CYCLE_FRAMES = 4096;
/** The leader is loudest and in the middle, which keeps the pitch clear. */
const PLAYERS = [0, -9, 8, -5, 4, 12, -13].map((cents, seat) => ({
  cents,
  level: seat === 0 ? 1 : 0.45,
  pan: [0, -0.9, 0.9, 0.6, -0.6, -0.3, 0.3][seat],
}));
/** Of a violin: the air, the wood, the dip that keeps it from being nasal, and the bridge's hill. */
const BODY: Formant[] = [
  [280, 4, 0.25],
  [490, 5, 0.35],
  [1400, -4, 0.4],
  [2500, 5, 0.6],
];

/** One cycle of the sawtooth that a bow draws, through a body. Lower notes go to larger instruments. */
function bowedCycle(hz: Hertz, fundamental: number, random: () => number): Float32Array {
  const size = Math.max(1, (262 / hz) ** 0.55) * (1 + 0.06 * random());
  const harmonics = harmonicNumbers(1.02 * hz, RATE).map((n) => {
    const body = gainOfFormants(BODY, size * n * hz) * lowpassGain(size * n * hz, 4500, 2.5);
    return {
      cycles: n,
      amplitude: (body * (n > 1 ? 2 ** (0.7 * random()) : fundamental)) / n,
      phase: random(),
    };
  });
  return period(CYCLE_FRAMES, harmonics);
}

function synthesise(root: MidiNote): Signal[] {
  const random = randomSource(root);
  const leaderCycles = Math.round(LOOP_SECONDS * hertzOf(root));
  const loopFrames = Math.round((leaderCycles * RATE) / hertzOf(root));
  const loopStart = ENTRY_SECONDS * RATE;
  const sides = [0, 1].map(() => ({ ...silence((loopStart + loopFrames) / RATE, RATE), loopStart }));
  const [left, right] = sides.map(({ values }) => values);

  for (const [seat, { cents, level, pan }] of PLAYERS.entries()) {
    // Fundamentals of equal strength would cancel for seconds at a time.
    const cycle = bowedCycle(hertzOf(root), seat === 0 ? 1.2 : 0.35, random);
    const cycles = leaderCycles + Math.sign(cents) * Math.ceil((leaderCycles * Math.abs(cents)) / 1731);
    const vibratoAngle = TURN * (17 + ((3 * seat + 2) % 7));
    const vibratoCycles = ((seat === 0 ? 0.002 : 0.005) * cycles) / vibratoAngle;
    const [start, lateness] = [random(), 0.03 + 0.35 * Math.abs(random()) * Math.min(1, seat)];
    const scoopCycles = 0.003 * hertzOf(root) * lateness;
    const [toLeft, toRight] = [1 - pan, 1 + pan].map((share) => level * Math.sqrt(share));
    for (let i = 0; i < left.length; i++) {
      const turns = i / loopFrames + start + 1;
      const entered = Math.min(1, i / (lateness * RATE));
      // Each finds the note from a little below.
      const scoop = scoopCycles * (1 - entered) * (1 - entered);
      const phase = cycles * turns + vibratoCycles * Math.sin(vibratoAngle * turns) + scoop;
      const at = (phase - Math.floor(phase)) * CYCLE_FRAMES;
      const whole = Math.floor(at);
      const value =
        entered * (cycle[whole] + (at - whole) * (cycle[(whole + 1) % CYCLE_FRAMES] - cycle[whole]));
      left[i] += toLeft * value;
      right[i] += toRight * value;
    }
  }
  // Rosin scrapes until the strings speak.
  const scrape = { hz: 2400, q: 0.7, amplitude: 0.12, ringSeconds: 0.7 * ENTRY_SECONDS, riseSeconds: 0.03 };
  for (const side of sides) addNoise(side, scrape, random);
  return sides;
}

export const slowStrings: Recipe = {
  recordings: multisample('Strings', ROOTS, [['mf', 127, 1]], synthesise),
  parameters: {
    attackSeconds: 0.25,
    releaseSeconds: 2,
    velocitySensitivity: 0.7,
    filterType: 'lowpass',
    cutoffHz: 5500,
    filterKeyTracking: 0.4,
    filterVelocitySemitones: 36,
    filterEnvelopeSemitones: 12,
    filterAttackSeconds: 0.9,
    filterDecaySeconds: 8,
    filterSustain: 0.6,
    filterReleaseSeconds: 3,
    wheelVibratoCents: 25,
    pressureGainDb: 4,
    reverbAmount: 0.35,
    reverbSeconds: 2.6,
    reverbPreDelaySeconds: 0.025,
  },
};
