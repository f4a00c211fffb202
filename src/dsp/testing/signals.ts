/** `frequency` is a fraction of Nyquist. */
export const sine = (frequency: number, frames: number, amplitude = 0.5) =>
  Float32Array.from({ length: frames }, (_, i) => amplitude * Math.sin(Math.PI * frequency * i));

/** White noise, the same for the same seed. */
export function noise(frames: number, amplitude = 0.5, seed = 1) {
  let state = seed;
  return Float32Array.from({ length: frames }, () => {
    state = (state * 48271) % 2147483647;
    return amplitude * ((2 * state) / 2147483647 - 1);
  });
}
