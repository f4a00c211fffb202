import type { ReadContext } from '../../input';

export const RATE = 48_000;

export const quietContext: ReadContext = { step: async () => {} };

/** With a whole number of periods in a second, any tenth of a second of a multiple of 10 Hz loops. */
export const sine = (hertz: number, seconds = 0.1, amplitude = 0.25) =>
  Float32Array.from(
    { length: seconds * RATE },
    (_, i) => amplitude * Math.sin((2 * Math.PI * hertz * i) / RATE),
  );
