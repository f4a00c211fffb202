import { decibels } from '../../dsp/decibels';
import { levelAt, worstSpur } from '../../dsp/spectrum';
import type { Decibels, Semitones } from '../../instrument/units';
import type { JobContext } from '../job-context';
import { createToneSampler, ROOT, TONE_AMPLITUDE, type SlotSetting } from './tone-sampler';

/** As fractions of Nyquist. The highest is the top of the `mip` design's passband when pitched down. */
const TONES = [0.02, 0.11, 0.2, 0.31, 0.43, 0.52, 0.64, 0.76, 0.84];
const SHIFTS = { up: [1, 5, 11, 13, 19, 23], down: [-1, -5, -7, -12, -17, -24] };
const PASSBAND = 0.9;
const SETTLE_FRAMES = 2048;
const WINDOW_FRAMES = 4096;

export interface Purity {
  /** The strongest alias or image, relative to the tone that was played. */
  spurDb: Decibels;
  /** From the highest gain to the lowest, over the tones that land in the passband. */
  rippleDb: Decibels;
}

export interface ToneReading {
  spurDb: Decibels;
  /** `null` for a tone that is pitched out of the passband. */
  gainDb: Decibels | null;
}

/** Plays one tone at each of the shifts. */
export async function readTone(
  frequency: number,
  shifts: Semitones[],
  slot: SlotSetting,
  context: JobContext,
): Promise<ToneReading[]> {
  const sampler = await createToneSampler(frequency, slot, { releaseSeconds: 0.005 }, context);
  return shifts.map((shift) => {
    sampler.press(ROOT + shift);
    const block = sampler.render(SETTLE_FRAMES + WINDOW_FRAMES).subarray(SETTLE_FRAMES);
    sampler.release(ROOT + shift);
    const wanted = sampler.tone * 2 ** (shift / 12);
    return {
      spurDb: decibels(worstSpur(block, [wanted], { passband: PASSBAND }) / TONE_AMPLITUDE),
      gainDb: wanted <= PASSBAND ? decibels(levelAt(block, wanted) / TONE_AMPLITUDE) : null,
    };
  });
}

function summarise(readings: ToneReading[]): Purity {
  const gains = readings.flatMap(({ gainDb }) => gainDb ?? []);
  return {
    spurDb: Math.max(...readings.map(({ spurDb }) => spurDb)),
    rippleDb: Math.max(...gains) - Math.min(...gains),
  };
}

export async function measurePurity(
  slot: SlotSetting,
  context: JobContext,
): Promise<{ up: Purity; down: Purity }> {
  const up: ToneReading[] = [];
  const down: ToneReading[] = [];
  for (const tone of TONES) {
    const readings = await readTone(tone, [...SHIFTS.up, ...SHIFTS.down], slot, context);
    up.push(...readings.slice(0, SHIFTS.up.length));
    down.push(...readings.slice(SHIFTS.up.length));
  }
  return { up: summarise(up), down: summarise(down) };
}
