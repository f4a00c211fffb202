function dot(one: Float64Array, other: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < one.length; i++) sum += one[i] * other[i];
  return sum;
}

/** Takes out of `vector` what it has of each of the orthonormal `basis`, and gives how much that was. */
const takeOut = (vector: Float64Array, basis: Float64Array[]): number[] =>
  basis.map((unit) => {
    const share = dot(vector, unit);
    for (let i = 0; i < vector.length; i++) vector[i] -= share * unit[i];
    return share;
  });

/**
 * For any target, the weights with which `columns` add up closest to it. The columns of a filter fit are nearly
 * dependent, so this uses modified Gram-Schmidt: the normal equations would lose twice the digits.
 */
export function leastSquares(columns: number[][]): (target: number[]) => number[] {
  const basis: Float64Array[] = [];
  const triangle = columns.map((column) => {
    const rest = Float64Array.from(column);
    const shares = takeOut(rest, basis);
    const length = Math.sqrt(dot(rest, rest));
    basis.push(rest.map((value) => value / length));
    return [...shares, length];
  });
  return (target) => {
    const weights = takeOut(new Float64Array(target), basis);
    for (let last = weights.length - 1; last >= 0; last--) {
      weights[last] /= triangle[last][last];
      for (let i = 0; i < last; i++) weights[i] -= weights[last] * triangle[last][i];
    }
    return weights;
  };
}
