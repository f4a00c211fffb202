// The linear predictor of Apple Lossless, whose weights adapt at every sample.

export interface Predictor {
  /** The newest sample's weight first. */
  weights: Int16Array;
  /** The weights have so many bits of fraction. */
  shift: number;
  /** The residuals are themselves stored as differences. */
  isDifferenced: boolean;
}

/** This order stands for plain differences. */
const DIFFERENCE_ORDER = 31;

function accumulate(values: Int32Array, end: number, spareBits: number): void {
  for (let at = 1; at < end; at++) values[at] = ((values[at] + values[at - 1]) << spareBits) >> spareBits;
}

/** Turns residuals into samples, in place. */
export function predict(values: Int32Array, predictor: Predictor, sampleBits: number): void {
  const { weights, shift, isDifferenced } = predictor;
  const [order, spareBits, half] = [weights.length, 32 - sampleBits, (1 << shift) >> 1];
  if (isDifferenced) accumulate(values, values.length, spareBits);
  if (order === 0) return;
  if (order === DIFFERENCE_ORDER) return accumulate(values, values.length, spareBits);
  accumulate(values, Math.min(values.length, order + 1), spareBits);
  for (let at = order + 1; at < values.length; at++) {
    const base = values[at - order - 1];
    let sum = half;
    for (let age = 0; age < order; age++)
      sum = (sum + Math.imul(weights[age], values[at - 1 - age] - base)) | 0;
    let error = values[at];
    values[at] = ((error + base + (sum >> shift)) << spareBits) >> spareBits;
    // From the oldest on, each weight takes a step against the error, until the steps account for it.
    const direction = error > 0 ? 1 : -1;
    for (let age = order - 1; age >= 0 && Math.imul(error, direction) > 0; age--) {
      const distance = (values[at - 1 - age] - base) | 0;
      const step = Math.imul(direction, (distance >> 31) | (-distance >>> 31));
      weights[age] += step;
      error = (error - Math.imul(order - age, Math.imul(step, distance) >> shift)) | 0;
    }
  }
}
