import type { JobContext } from '../job-context';
import { createToneSampler, ROOT, type SlotSetting } from './tone-sampler';

/** A voice on each key, from an octave below the root to nearly two above. */
const VOICES = 32;
const LOWEST_KEY = ROOT - 12;
const BLOCK_FRAMES = 2048;
/** Long beside the coarsest clock that a browser offers. */
const TRIAL_MS = 25;
const TRIALS = 6;

/** Nanoseconds for one frame of one mono voice. Other work only adds time, so the best trial counts. */
export async function measureCost(slot: SlotSetting, context: JobContext): Promise<number> {
  const sampler = await createToneSampler(0.2, slot, {}, context);
  for (let voice = 0; voice < VOICES; voice++) sampler.press(LOWEST_KEY + voice);
  const trial = (): number => {
    const start = performance.now();
    let frames = 0;
    for (; performance.now() - start < TRIAL_MS; frames += BLOCK_FRAMES) sampler.render(BLOCK_FRAMES);
    return ((performance.now() - start) * 1e6) / (frames * VOICES);
  };
  return Math.min(...Array.from({ length: TRIALS }, trial));
}
