// How acousticians measure a room from its impulse response.
import FFT from 'fft.js';

const energyOf = (samples: ArrayLike<number>) =>
  Array.from(samples).reduce((sum, value) => sum + value * value, 0);

/** An octave round a frequency: two band-passes in turn. */
export function octaveAt(samples: Float32Array, hertz: number, rate: number) {
  const angle = (2 * Math.PI * hertz) / rate;
  const alpha = Math.sin(angle) / 2;
  const pass = (input: Float32Array) => {
    let [x1, x2, y1, y2] = [0, 0, 0, 0];
    return input.map((x) => {
      const y = (alpha * (x - x2) + 2 * Math.cos(angle) * y1 - (1 - alpha) * y2) / (1 + alpha);
      [x2, x1, y2, y1] = [x1, x, y1, y];
      return y;
    });
  };
  return pass(pass(samples));
}

/** The time to fall by 60 dB, from a line fitted to Schroeder's backward integral between two of its levels. */
export function decaySeconds(sides: Float32Array[], rate: number, fromDb = -5, toDb = -35) {
  const left = new Float64Array(sides[0].length + 1);
  for (let i = left.length - 2; i >= 0; i--) {
    left[i] = left[i + 1];
    for (const side of sides) left[i] += side[i] ** 2;
  }
  let [n, sx, sy, sxx, sxy] = [0, 0, 0, 0, 0];
  for (let i = 0; i < left.length; i += 8) {
    const [x, y] = [i / rate, 10 * Math.log10(left[i] / left[0])];
    if (y <= fromDb && y >= toDb) [n, sx, sy, sxx, sxy] = [n + 1, sx + x, sy + y, sxx + x * x, sxy + x * y];
  }
  return (-60 * (n * sxx - sx * sx)) / (n * sxy - sx * sy);
}

/** Abel and Huang's echo density: the share of samples beyond one deviation, over that share in Gaussian noise. */
export function echoDensity(samples: Float32Array) {
  const deviation = Math.sqrt(energyOf(samples) / samples.length);
  return samples.filter((value) => Math.abs(value) > deviation).length / samples.length / 0.3173;
}

/** The largest correlation of two signals, at any lag within so many frames. */
export function likeness(a: Float32Array, b: Float32Array, mostLag: number) {
  let largest = 0;
  for (let lag = -mostLag; lag <= mostLag; lag++) {
    let sum = 0;
    for (let i = mostLag; i < a.length - mostLag; i++) sum += a[i] * b[i + lag];
    largest = Math.max(largest, Math.abs(sum));
  }
  return largest / Math.sqrt(energyOf(a) * energyOf(b));
}

/** How far the strongest bin stands over the mean of those round it. In noise that is 9 to 12 dB. */
export function strongestModeDb(samples: Float32Array, [lowest, highest]: number[], rate: number) {
  const { length } = samples;
  const fft = new FFT(length);
  const bins = fft.createComplexArray();
  fft.realTransform(
    bins,
    samples.map((value, i) => value * Math.sin((Math.PI * i) / length) ** 2),
  );
  const power = (bin: number) => bins[2 * bin] ** 2 + bins[2 * bin + 1] ** 2;
  const reach = 64;
  let strongest = 0;
  for (
    let bin = Math.ceil(Math.max(reach, (lowest * length) / rate));
    bin < (highest * length) / rate;
    bin++
  ) {
    let sum = 0;
    for (let other = bin - reach; other <= bin + reach; other++) sum += power(other);
    strongest = Math.max(strongest, (power(bin) * (2 * reach + 1)) / sum);
  }
  return 10 * Math.log10(strongest);
}
