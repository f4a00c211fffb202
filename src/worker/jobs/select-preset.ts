import { selectPreset } from '../../formats/soundfont';
import type { Patch } from '../../instrument/instrument';
import type { JobContext } from '../job-context';

/** `presetIndex` counts in `instrument.bank.presets`. */
export function run(
  { patch, presetIndex }: { patch: Patch; presetIndex: number },
  context: JobContext,
): Promise<{ patch: Patch; warnings: string[] }> {
  return selectPreset(patch, presetIndex, context);
}
