/** The rates that are offered as a target, in Hz. A source may have any rate. */
export const LOWEST_RATE = 8000;
export const HIGHEST_RATE = 768_000;

export const convertedLength = (frames: number, fromRate: number, toRate: number): number =>
  Math.round((frames * toRate) / fromRate);

/** The gain, in steps of 0.1 dB, that brings a peak under full scale; 0 if it does not pass it. */
export function gainToFitDb(peak: number): number {
  return peak > 1 ? -Math.floor(200 * Math.log10(peak) + 1.01) / 10 : 0;
}
