// Two bars of funk on the kit, as one sample to chop. What rings past the end comes round to the start.
import { fromDecibels } from '../../../dsp/decibels';
import { secondsOfBeats } from '../../../instrument/tempo';
import type { Decibels, Frames } from '../../../instrument/units';
import { loudnessOf } from '../loudness';
import type { Recipe } from '../recipe';
import { fadeOut, saturate } from '../shaping';
import { FULL_RATE, randomSource, silence, type Signal } from '../synthesis';
import { closedHat, openHat, ride } from './cymbals';
import { kick, snare, type Drum } from './skins';

const TEMPO_BPM = 96;
const STEPS = 32;
const STEP_FRAMES: Frames = secondsOfBeats(1 / 4, TEMPO_BPM) * FULL_RATE;
/** Every second sixteenth comes late by this share of one. */
const SWING = 0.08;

/** With a blanket in it. */
const tightKick: Drum = { ...kick, seconds: 0.3 };

/** A character is a sixteenth, and a digit the force of a stroke, in ninths. */
const PARTS: [drum: Drum, gainDb: Decibels, pan: number, strokes: string][] = [
  [tightKick, 0, 0, /*     */ '9..6..7...8.....9.7....6..8.....'],
  [snare(200, 0.5), 0, 0, /**/ '....9..3.3..9..3.4..9....4..9.34'],
  [closedHat, -8, -0.3, /*  */ '8.6.8.6.8.6.8...8...............'],
  [openHat, -6, -0.3, /*    */ '..............7.................'],
  [ride, -9, 0.4, /*        */ '................9.6.8.6.8.6.8.6.'],
];
/** The foot closes the open hi-hat on the next beat. */
const OPEN_HAT_SECONDS = secondsOfBeats(0.6, TEMPO_BPM);

function synthesise(): Signal[] {
  const frames = STEPS * STEP_FRAMES;
  const sides = [0, 1].map(() => ({ ...silence(frames / FULL_RATE), loopStart: 0 }));
  const random = randomSource(TEMPO_BPM);
  for (const [drum, gainDb, pan, strokes] of PARTS) {
    for (const [step, digit] of [...strokes].entries()) {
      if (digit === '.') continue;
      const force = Number(digit) / 9;
      const stroke = silence(drum === openHat ? OPEN_HAT_SECONDS : Math.min(2.4, drum.seconds));
      drum.strike(stroke, force, random);
      const { values } = fadeOut(stroke, drum === openHat ? 0.2 : 0.45);
      const gain = (fromDecibels(gainDb + 0.5 * random()) * force ** 1.5) / loudnessOf([stroke]);
      const start = Math.round((step + SWING * (step % 2)) * STEP_FRAMES);
      sides.forEach((side, isRight) => {
        const share = gain * Math.sqrt(isRight ? 1 + pan : 1 - pan);
        for (let i = 0; i < values.length; i++) side.values[(start + i) % frames] += share * values[i];
      });
    }
  }
  return saturate(sides);
}

export const drumBreak: Recipe = {
  // Only middle C's octave is mapped whole, which draws the computer's keys there.
  recordings: [
    { name: `Break ${TEMPO_BPM} bpm`, synthesise, zones: [{ root: 60, keys: [53, 79], gainDb: 0 }] },
  ],
  parameters: {
    tempoBpm: TEMPO_BPM,
    attackSeconds: 0,
    releaseSeconds: 0.08,
    velocitySensitivity: 0.6,
    wheelVibratoCents: 0,
    pressureVibratoCents: 0,
    reverbAmount: 0.15,
    reverbSeconds: 0.7,
  },
};
