// The colours of a spectrogram. Lightness rises with level, so it reads without colour vision too.
import type { Decibels } from '../../../instrument/units';
import { placeOfLevel } from './scales';

const STOPS = [
  [9, 11, 16],
  [28, 28, 84],
  [72, 40, 136],
  [140, 52, 140],
  [204, 72, 108],
  [244, 124, 72],
  [252, 192, 96],
  [255, 250, 224],
];

export const HEAT_COLOURS = STOPS.map((stop) => `rgb(${stop.join()})`);

/** Writes the colour of a level as the four bytes of pixel number `pixel`. */
export function paintHeat(pixels: Uint8ClampedArray, pixel: number, db: Decibels): void {
  const place = placeOfLevel(db) * (STOPS.length - 1);
  const stop = Math.min(STOPS.length - 2, Math.floor(place) || 0);
  for (let channel = 0; channel < 3; channel++) {
    const low = STOPS[stop][channel];
    pixels[4 * pixel + channel] = low + (STOPS[stop + 1][channel] - low) * (place - stop);
  }
  pixels[4 * pixel + 3] = 255;
}

/** The RGBA pixels of columns of levels, each of which runs from the bottom up. */
export function heatPixels(columns: Float32Array[]): Uint8ClampedArray<ArrayBuffer> {
  const rows = columns[0].length;
  const pixels = new Uint8ClampedArray(4 * rows * columns.length);
  columns.forEach((levels, x) => {
    levels.forEach((db, row) => paintHeat(pixels, (rows - 1 - row) * columns.length + x, db));
  });
  return pixels;
}
