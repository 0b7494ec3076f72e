/** Sums of numbers with up to six decimal places come out exact. */
const SCALE = 1e6;
/** A few dozen of the smallest steps that a float can take, as a share of its size. */
const TOLERANCE = 1e-14;

/**
 * Adds as on paper, so that ten times 0.1 is 1. A sum that is within rounding error of a short decimal becomes that
 * decimal. Any other is left alone, so three thirds are still 1.
 */
export function addDecimals(a: number, b: number): number {
  const sum = a + b;
  if (Number.isInteger(sum)) return sum;
  // Adding 0 turns -0 into 0.
  const decimal = Math.round(sum * SCALE) / SCALE + 0;
  return Math.abs(sum - decimal) <= TOLERANCE * Math.max(1, Math.abs(a), Math.abs(b)) ? decimal : sum;
}
