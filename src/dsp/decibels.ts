const SILENCE_DB = -240;

/** An amplitude in decibels; silence gives −240. */
export const decibels = (amplitude: number): number =>
  Math.max(SILENCE_DB, 20 * Math.log10(Math.abs(amplitude)));

export const fromDecibels = (db: number): number => 10 ** (db / 20);
