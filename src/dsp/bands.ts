// Reduces a spectrum to as many levels as a plot has pixels.
import { decibels } from './decibels';

/**
 * Fills `levelsDb` with the strongest bin of each band, so that no spur falls between two pixels.
 * `frequencyAt` maps a place along the plot, from 0 to 1, to a fraction of Nyquist.
 */
export function bandLevels(
  amplitudes: Float64Array,
  levelsDb: Float32Array,
  frequencyAt: (place: number) => number = (place) => place,
): void {
  const lastBin = amplitudes.length - 1;
  const binAt = (band: number): number =>
    Math.min(lastBin, frequencyAt(band / levelsDb.length) * amplitudes.length);
  for (let band = 0; band < levelsDb.length; band++) {
    const from = binAt(band);
    const to = binAt(band + 1);
    // A band narrower than a bin may hold none, so start from the curve between its neighbours.
    const below = Math.floor(from);
    const above = Math.min(lastBin, below + 1);
    let peak = amplitudes[below] ** (1 - (from - below)) * amplitudes[above] ** (from - below);
    for (let bin = Math.ceil(from); bin <= to; bin++) peak = Math.max(peak, amplitudes[bin]);
    levelsDb[band] = decibels(peak);
  }
}
