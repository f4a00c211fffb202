import type { Mode } from '../../instrument/modes';
import type { InstrumentParameters } from '../../instrument/parameters';
import type { Decibels, Frames, Hertz } from '../../instrument/units';
import type { JobContext } from '../job-context';
import { createOfflineSampler } from '../offline';
import { oneSamplePatch } from './one-sample-patch';

/** An interpolator with all that decides its sound. */
export interface SlotSetting {
  mode: Mode;
  q30: boolean;
  headroomDb: Decibels;
  levelCrossfade: boolean;
  sampleRate: Hertz;
}

export const TONE_AMPLITUDE = 0.5;
export const ROOT = 60;
const LOOP_FRAMES = 8192;

export interface ToneSampler {
  /** The tone's frequency as a fraction of Nyquist, rounded to fit its loop. */
  tone: number;
  press(key: number): void;
  release(key: number): void;
  /** The left channel of the next frames. */
  render(frames: Frames): Float32Array;
}

/** The real engine, playing a looped sine through one interpolator. */
export async function createToneSampler(
  frequency: number,
  { mode, q30, headroomDb, levelCrossfade, sampleRate }: SlotSetting,
  parameters: Partial<InstrumentParameters>,
  context: JobContext,
): Promise<ToneSampler> {
  const tone = (2 * Math.round((frequency * LOOP_FRAMES) / 2)) / LOOP_FRAMES;
  const sine = Float32Array.from(
    { length: LOOP_FRAMES },
    (_, i) => TONE_AMPLITUDE * Math.sin(Math.PI * tone * i),
  );
  const patch = oneSamplePatch('Tone', sine, sampleRate, { root: ROOT, loopMode: 'continuous' });
  Object.assign(patch.instrument.parameters, parameters);
  const sampler = await createOfflineSampler(
    { patch, sampleRate, controls: { modeA: mode, q30A: q30, listenTo: 'a', headroomDb, levelCrossfade } },
    context,
  );
  return {
    tone,
    press: (key) => sampler.midi([0x90, key, 127]),
    release: (key) => sampler.midi([0x80, key, 0]),
    render(frames) {
      const left = new Float32Array(frames);
      sampler.render(left, new Float32Array(frames));
      return left;
    },
  };
}
