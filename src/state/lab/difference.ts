import type { Decibels } from '../../instrument/units';
import { onTelemetry, type Telemetry } from '../sampler';

export interface DifferenceReading {
  /** The RMS of A minus B before its gain, relative to full scale and to A. */
  levelDb: Decibels;
  relativeDb: Decibels;
  isLimited: boolean;
}

/** About a third of a second: slow enough to read. */
const REPORTS_AVERAGED = 10;
/** Quieter than this, nothing is being played. */
const SILENT_POWER = 1e-14;

const meanPower = (levels: number[]): number =>
  levels.reduce((sum, rms) => sum + rms ** 2, 0) / levels.length;

function readingOf(reports: Telemetry[]): DifferenceReading | null {
  const difference = meanPower(reports.map(({ differenceRms }) => differenceRms));
  const reference = meanPower(reports.map(({ referenceRms }) => referenceRms));
  if (Math.max(difference, reference) < SILENT_POWER) return null;
  return {
    levelDb: 10 * Math.log10(difference),
    relativeDb: 10 * Math.log10(difference / Math.max(reference, SILENT_POWER)),
    isLimited: reports.some(({ limitingDb }) => limitingDb > 0),
  };
}

/** Reports the level of the difference, or `null` in silence, until the returned function is called. */
export function watchDifference(listener: (reading: DifferenceReading | null) => void): () => void {
  const reports: Telemetry[] = [];
  return onTelemetry((telemetry) => {
    if (reports.push(telemetry) === REPORTS_AVERAGED) listener(readingOf(reports.splice(0)));
  });
}
