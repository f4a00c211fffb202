// Takes out of a signal whatever its recent past foretells: ringing, beating, and the colour of noise.

/** Nothing is foretold more closely than this share of the power, or the filter would chase rounding errors. */
export const FINEST_SHARE = 1e-5;

export interface Whitening {
  /** How many samples each prediction is made from. */
  order: number;
  /** The filter is fitted anew for each block, to so many blocks. */
  blockLength: number;
  fittedBlocks: number;
}

/** Solves for the taps in place, by Cholesky. Row and column 0 of `matrix` belong to the foretold sample. */
function solve(matrix: Float64Array, size: number, taps: Float64Array): void {
  for (let i = 1; i < size; i++) {
    for (let j = 1; j <= i; j++) {
      let sum = matrix[j * size + i];
      for (let k = 1; k < j; k++) sum -= matrix[i * size + k] * matrix[j * size + k];
      matrix[i * size + j] = i === j ? Math.sqrt(sum) : sum / matrix[j * size + j];
    }
    let sum = matrix[i];
    for (let k = 1; k < i; k++) sum -= matrix[i * size + k] * taps[k];
    taps[i] = sum / matrix[i * size + i];
  }
  for (let i = size - 1; i > 0; i--) {
    for (let k = i + 1; k < size; k++) taps[i] -= matrix[k * size + i] * taps[k];
    taps[i] /= matrix[i * size + i];
  }
}

/** Given the first row, of the sums from `from` to `to`, each diagonal differs only by a product at either end. */
function completeCovariance(
  matrix: Float64Array,
  size: number,
  x: Float32Array,
  from: number,
  to: number,
): void {
  for (let i = 1; i < size; i++) {
    for (let j = i; j < size; j++) {
      matrix[i * size + j] =
        matrix[(i - 1) * size + j - 1] + x[from - i] * x[from - j] - x[to - i] * x[to - j];
    }
  }
  const loading = FINEST_SHARE * Math.max(matrix[0], matrix[size * size - 1]) + 1e-30;
  for (let i = 1; i < size; i++) matrix[i * size + i] += loading;
}

/**
 * The size of the error of a least-squares linear predictor. The fit stops a block short of the samples that it foretells,
 * so a hit stays a surprise for at least that long.
 */
export function whiten(signal: Float32Array, { order, blockLength, fittedBlocks }: Whitening): Float32Array {
  const size = order + 1;
  const lead = (fittedBlocks + 1) * blockLength + size;
  const x = new Float32Array(lead + signal.length + blockLength);
  x.set(signal, lead);
  const errors = new Float32Array(signal.length + blockLength);
  // A ring of each block's products with its own past.
  const products = new Float64Array(fittedBlocks * size);
  const matrix = new Float64Array(size * size);
  const taps = new Float64Array(size);
  for (let block = 0, at = lead; at < lead + signal.length; block++, at += blockLength) {
    const fitEnd = at - blockLength;
    for (let lag = 0; lag < size; lag++) {
      let sum = 0;
      for (let n = fitEnd - blockLength; n < fitEnd; n++) sum += x[n] * x[n - lag];
      products[(block % fittedBlocks) * size + lag] = sum;
      matrix[lag] = 0;
      for (let other = lag; other < products.length; other += size) matrix[lag] += products[other];
    }
    completeCovariance(matrix, size, x, fitEnd - fittedBlocks * blockLength, fitEnd);
    solve(matrix, size, taps);
    for (let n = at; n < at + blockLength; n++) {
      let error = x[n];
      for (let lag = 1; lag < size; lag++) error -= taps[lag] * x[n - lag];
      // A fit to the first few samples of a hit can be wild, and far worse than none.
      errors[n - lead] = Math.min(Math.abs(error), Math.abs(x[n]) + Math.abs(x[n - 1])) || 0;
    }
  }
  return errors.subarray(0, signal.length);
}
