// Windowed-sinc design after J. F. Kaiser, "Nonrecursive Digital Filter Design Using the I0-sinh Window
// Function". Frequencies are fractions of Nyquist.

/** The modified Bessel function of the first kind and order zero. */
function besselI0(x: number): number {
  const quarterSquare = (x * x) / 4;
  let sum = 1;
  let term = 1;
  for (let k = 1; term > sum * Number.EPSILON; k++) {
    term *= quarterSquare / (k * k);
    sum += term;
  }
  return sum;
}

/** The window as a function of a position from −1 to 1. It is 1 at the centre and 0 outside. */
export function kaiserWindow(beta: number): (position: number) => number {
  const centre = besselI0(beta);
  return (position) =>
    Math.abs(position) > 1 ? 0 : besselI0(beta * Math.sqrt(1 - position * position)) / centre;
}

/** Exactly 0 at whole numbers, so that the taps that should vanish do. */
function sinc(x: number): number {
  if (x === 0) return 1;
  return Number.isInteger(x) ? 0 : Math.sin(Math.PI * x) / (Math.PI * x);
}

/** The impulse response of a low-pass, at any time in frames. It is 0 past `reach` frames from time 0. */
export function windowedSinc(cutoff: number, reach: number, beta: number): (time: number) => number {
  const window = kaiserWindow(beta);
  return (time) => cutoff * sinc(cutoff * time) * window(time / reach);
}

/** A linear-phase low-pass, 6 dB down at `cutoff`, with a gain of 1 at DC. */
export function kaiserLowPass(length: number, cutoff: number, beta: number): Float64Array {
  const reach = (length - 1) / 2;
  const response = windowedSinc(cutoff, reach, beta);
  const taps = Float64Array.from({ length }, (_, i) => response(i - reach));
  const sum = taps.reduce((total, tap) => total + tap);
  return taps.map((tap) => tap / sum);
}
