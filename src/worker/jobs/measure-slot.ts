import type { JobContext } from '../job-context';
import { measureCost } from '../measure/cost';
import { measurePurity, type Purity } from '../measure/purity';
import { measureSweep, type Sweep } from '../measure/sweep';
import type { SlotSetting } from '../measure/tone-sampler';

export interface SlotMeasurement {
  up: Purity;
  down: Purity;
  sweep: Sweep;
  nanosecondsPerFrame: number;
}

export async function run(slot: SlotSetting, context: JobContext): Promise<SlotMeasurement> {
  return {
    ...(await measurePurity(slot, context)),
    sweep: await measureSweep(slot, context),
    nanosecondsPerFrame: await measureCost(slot, context),
  };
}
