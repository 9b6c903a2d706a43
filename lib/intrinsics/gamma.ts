import { sinPi } from "./trigonometry.js";

export const EULER_GAMMA = 0.5772156649015329;
const SQRT_TWO_PI = 2.5066282746310007;

/** The Bernoulli numbers B2, B4, B6 and so on. */
const BERNOULLI = [1 / 6, -1 / 30, 1 / 42, -1 / 30, 5 / 66, -691 / 2730];

/** From here on Stirling's series is good to the last bit. Below it, factorials are exact as products. */
const STIRLING_LIMIT = 23.5;

/** zeta(s) - 1, by the Euler-Maclaurin formula. */
function zetaTail(s: number): number {
  const cut = 24;
  let sum = 0;
  let factor = s / (2 * cut);
  for (const [index, bernoulli] of BERNOULLI.entries()) {
    sum += bernoulli * factor;
    const order = 2 * index + 2;
    factor *= ((s + order - 1) * (s + order)) / ((order + 1) * (order + 2) * cut * cut);
  }
  sum = (sum + 0.5 + cut / (s - 1)) / cut ** s;
  for (let n = cut - 1; n > 1; n--) sum += 1 / n ** s;
  return sum;
}

let taylorCoefficients: number[] | undefined;

/** log(gamma(2 + z)) for |z| <= 1/2, by its Taylor series. */
function logGammaNearTwo(z: number): number {
  taylorCoefficients ??= Array.from({ length: 28 }, (_, index) => zetaTail(index + 2) / (index + 2));
  const tail = taylorCoefficients.reduceRight((sum, coefficient) => coefficient - z * sum, 0);
  return z * (1 - EULER_GAMMA + z * tail);
}

function stirlingSeries(x: number): number {
  const term = (sum: number, bernoulli: number, index: number): number =>
    bernoulli / ((2 * index + 2) * (2 * index + 1)) + sum / (x * x);
  return BERNOULLI.reduceRight(term, 0) / x;
}

export function gamma(x: number): number {
  if (x === 0) return 1 / x;
  if (x <= -0.5) return Number.isInteger(x) ? Number.NaN : -Math.PI / (x * sinPi(x)) / gamma(-x);
  if (x < 0.5) return Math.exp(logGammaNearTwo(x) - Math.log1p(x)) / x;
  if (x < 1.5) return Math.exp(logGammaNearTwo(x - 1)) / x;
  if (x > 172) return Number.POSITIVE_INFINITY;
  if (x >= STIRLING_LIMIT) {
    // The power is taken in two halves, because it overflows long before the result does.
    const half = x ** (x / 2 - 0.25);
    return SQRT_TWO_PI * Math.exp(stirlingSeries(x)) * (half * Math.exp(-x)) * half;
  }
  let product = 1;
  let rest = x;
  while (rest > 2.5) product *= --rest;
  return product * Math.exp(logGammaNearTwo(rest - 2));
}

/** The logarithm of the absolute value of the gamma function. */
export function logGamma(x: number): number {
  if (Math.abs(x) === Number.POSITIVE_INFINITY) return Number.POSITIVE_INFINITY;
  if (x === 1) return 0;
  if (x <= -0.5) return Math.log(Math.PI / Math.abs(x * sinPi(x))) - logGamma(-x);
  if (x < 0.5) return logGammaNearTwo(x) - Math.log1p(x) - Math.log(Math.abs(x));
  if (x < 1.5) return logGammaNearTwo(x - 1) - Math.log1p(x - 1);
  if (x < 2.5) return logGammaNearTwo(x - 2);
  if (x < 170) return Math.log(gamma(x));
  return (x - 0.5) * (Math.log(x) - 1) + (Math.log(SQRT_TWO_PI) - 0.5 + stirlingSeries(x));
}
