import { isMipMode } from '../../instrument/modes';
import { DEFAULT_LISTENING, type Listening } from '../../instrument/parameters';
import type { Hertz } from '../../instrument/units';
import type { JobInput, JobOutput } from '../../sampler/jobs';
import { getHost } from '../sampler';

export type Slot = 'a' | 'b';
export type SlotSetting = JobInput<'measureSlot'>;
export type SlotMeasurement = JobOutput<'measureSlot'>;

/** Each holds a picture of nearly half a megabyte. */
const MOST_KEPT = 16;
const measured = new Map<string, SlotMeasurement>();

/** What decides a slot's sound. A setting that does not act on its mode is left at its default. */
export function settingOf(slot: Slot, listening: Listening, sampleRate: Hertz): SlotSetting {
  const mode = slot === 'a' ? listening.modeA : listening.modeB;
  const q30 = isMipMode(mode) && (slot === 'a' ? listening.q30A : listening.q30B);
  const { headroomDb } = q30 ? listening : DEFAULT_LISTENING;
  const { levelCrossfade } = isMipMode(mode) ? listening : DEFAULT_LISTENING;
  return { mode, q30, headroomDb, levelCrossfade, sampleRate };
}

export const nameOf = ({ mode, q30 }: SlotSetting): string => (q30 ? `${mode} with Q30` : mode);

/** Runs the engine on test tones in the worker, once for each setting. */
export async function measure(setting: SlotSetting, signal: AbortSignal): Promise<SlotMeasurement> {
  const key = JSON.stringify(setting);
  const measurement = measured.get(key) ?? (await (await getHost()).run('measureSlot', setting, { signal }));
  measured.set(key, measurement);
  if (measured.size > MOST_KEPT) measured.delete([...measured.keys()][0]);
  return measurement;
}
