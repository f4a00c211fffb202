// After Valenzuela and Constantinides, "Digital Signal Processing Schemes for Efficient Interpolation
// and Decimation".

/** The theta series fall as the nome to the square of the index, so a few terms are exact. */
const THETA_TERMS = 8;

function arithmeticGeometricMean(a: number, b: number): number {
  return Math.abs(a - b) < 1e-15 ? a : arithmeticGeometricMean((a + b) / 2, Math.sqrt(a * b));
}

function nomeOf(modulus: number): number {
  const complement = Math.sqrt(1 - modulus ** 2);
  return Math.exp((-Math.PI * arithmeticGeometricMean(1, complement)) / arithmeticGeometricMean(1, modulus));
}

/** Jacobi's sn times the root of the modulus, as a quotient of theta functions. */
function scaledEllipticSine(angle: number, nome: number): number {
  let odd = 0;
  let even = 0;
  for (let m = 0; m < THETA_TERMS; m++) {
    odd += (-1) ** m * 2 * nome ** ((m + 0.5) ** 2) * Math.sin((2 * m + 1) * angle);
    even += (-1) ** m * (m ? 2 : 1) * nome ** (m * m) * Math.cos(2 * m * angle);
  }
  return odd / even;
}

/**
 * The ascending coefficients of the half-band filter (A₀(z²) + z⁻¹A₁(z²)) / 2. Each is a section
 * (c + z⁻²) / (1 + c·z⁻²): those of even index in A₀, the others in A₁. The passband ends at
 * `passEdge`, a fraction of Nyquist under 0.5, and the stopband starts at `1 − passEdge`.
 */
export function ellipticHalfBand(count: number, passEdge: number): number[] {
  const selectivity = Math.tan((Math.PI * passEdge) / 2) ** 2;
  const nome = nomeOf(selectivity);
  return Array.from({ length: count }, (_, i) => {
    const square = scaledEllipticSine((Math.PI * (i + 1)) / (2 * count + 1), nome) ** 2;
    const damping = Math.sqrt((1 - square * selectivity) * (1 - square / selectivity)) / (1 + square);
    return (1 - damping) / (1 + damping);
  });
}
