import { clamp, type Decibels, type Hertz } from '../../../instrument/units';

/** Under the spurs of `mip-hq`, so that they show. */
export const FLOOR_DB = -160;
export const HISTORY_SECONDS = 12;
const LOWEST_LOG_HZ = 50;

/** A labelled place along an axis, from 0 (left or bottom) to 1. */
export interface Tick {
  place: number;
  label: string;
}

export interface Axis {
  unit: string;
  ticks: Tick[];
  /** The value at a place, with its unit, for the readout under the pointer. */
  read?(place: number): string;
}

export type FrequencyScale = 'linear' | 'log';

export const signed = (value: number, digits = 0): string => value.toFixed(digits).replace('-', '−');

export const placeOfLevel = (db: Decibels): number => clamp(1 - db / FLOOR_DB, 0, 1);

export const frequencyAt = (place: number, scale: FrequencyScale, nyquist: Hertz): Hertz =>
  scale === 'linear' ? place * nyquist : LOWEST_LOG_HZ * (nyquist / LOWEST_LOG_HZ) ** place;

function frequencyTicks(scale: FrequencyScale, nyquist: Hertz): Tick[] {
  if (scale === 'log') {
    return [100, 300, 1000, 3000, 10_000, 30_000]
      .filter((hz) => hz < nyquist)
      .map((hz) => ({
        place: Math.log(hz / LOWEST_LOG_HZ) / Math.log(nyquist / LOWEST_LOG_HZ),
        label: String(hz / 1000),
      }));
  }
  const step = [1000, 2000, 5000, 10_000, 20_000].find((hz) => nyquist / hz <= 6) ?? 50_000;
  return Array.from({ length: Math.floor(nyquist / step) + 1 }, (_, i) => ({
    place: (i * step) / nyquist,
    label: String((i * step) / 1000),
  }));
}

export const frequencyAxis = (scale: FrequencyScale, nyquist: Hertz): Axis => ({
  unit: 'kHz',
  ticks: frequencyTicks(scale, nyquist),
  read: (place) => `${(frequencyAt(place, scale, nyquist) / 1000).toFixed(2)} kHz`,
});

/** An axis that runs from `from` to `to`, with a tick at every `step`. */
export const evenAxis = (from: number, to: number, step: number, unit: string): Axis => ({
  unit,
  ticks: Array.from({ length: Math.floor((to - from) / step) + 1 }, (_, i) => ({
    place: (i * step) / (to - from),
    label: signed(from + i * step),
  })),
  read: (place) => `${signed(from + place * (to - from), 1)} ${unit}`,
});

export const LEVEL_AXIS = evenAxis(FLOOR_DB, 0, 20, 'dB');
