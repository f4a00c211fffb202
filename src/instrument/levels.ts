import type { Decibels } from './units';

export const toDecibels = (amplitude: number): Decibels => 20 * Math.log10(amplitude);

/** The change, in whole tenths of a decibel, that brings a peak just under full scale. */
export const gainToFit = (peak: number): Decibels => Math.floor(-10 * toDecibels(peak) - 0.1) / 10;
