import { bandLevels } from '../../dsp/bands';
import { decibels } from '../../dsp/decibels';
import { SpectrumAnalyser } from '../../dsp/spectrum';
import type { Hertz, Semitones } from '../../instrument/units';
import type { JobContext } from '../job-context';
import { createToneSampler, ROOT, TONE_AMPLITUDE, type SlotSetting } from './tone-sampler';

/** It passes Nyquist 15 semitones up. From there on, all that is left is aliasing. */
const TONE = 0.42;
const FROM_SEMITONES = -24;
const TO_SEMITONES = 36;
const GLIDE_SECONDS = 5;
const COLUMNS = 420;
const ROWS = 256;
const WINDOW_FRAMES = 2048;

export interface Sweep {
  nyquistHz: Hertz;
  fromSemitones: Semitones;
  toSemitones: Semitones;
  /** Levels in decibels relative to the tone, each column from 0 Hz up to Nyquist. */
  columns: Float32Array[];
}

/** The spectrogram of one sine that glides over five octaves. */
export async function measureSweep(slot: SlotSetting, context: JobContext): Promise<Sweep> {
  const parameters = { voiceMode: 'legato', glideSeconds: GLIDE_SECONDS } as const;
  const sampler = await createToneSampler(TONE, slot, parameters, context);
  sampler.press(ROOT + FROM_SEMITONES);
  sampler.render(WINDOW_FRAMES);
  sampler.press(ROOT + TO_SEMITONES);
  const sound = sampler.render(Math.round(GLIDE_SECONDS * slot.sampleRate));

  const analyser = new SpectrumAnalyser(WINDOW_FRAMES);
  const hop = (sound.length - WINDOW_FRAMES) / (COLUMNS - 1);
  const columns = Array.from({ length: COLUMNS }, (_, column) => {
    const levelsDb = new Float32Array(ROWS);
    bandLevels(analyser.analyse(sound, Math.floor(column * hop)), levelsDb);
    return levelsDb.map((db) => db - decibels(TONE_AMPLITUDE));
  });
  const nyquistHz = slot.sampleRate / 2;
  return { nyquistHz, fromSemitones: FROM_SEMITONES, toSemitones: TO_SEMITONES, columns };
}
