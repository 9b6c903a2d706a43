const SQRT_PI = Math.sqrt(Math.PI);
const TWO_OVER_SQRT_PI = 1.1283791670955126;

/** Below this the power series converges at once, and above it the quadrature loses no digits. */
const SERIES_LIMIT = 0.5;

/** With this step the trapezoidal rule is off by exp(-(pi / STEP)**2), which is less than a double can show. */
const STEP = 0.5;
const WEIGHTS = Array.from({ length: 14 }, (_, node) => Math.exp(-((node * STEP) ** 2)));

function powerSeries(x: number): number {
  let tail = 0;
  for (let n = 14; n > 0; n--) tail = ((-x * x) / n) * (1 / (2 * n + 1) + tail);
  return TWO_OVER_SQRT_PI * (x + x * tail);
}

/** exp(sign * x**2). The square is split, since the exponential would magnify its rounding error. */
function expOfSquare(x: number, sign: 1 | -1): number {
  if (Math.abs(x) > 28) return sign < 0 ? 0 : Number.POSITIVE_INFINITY;
  const head = Math.fround(x);
  return Math.exp(sign * head * head) * Math.exp(sign * (x - head) * (x + head));
}

/** The integral of exp(-t**2) / (t**2 + x**2) by the trapezoidal rule, with the term for its poles. */
function quadrature(x: number): number {
  if (x > 1e8) return 1 / x / SQRT_PI;
  let sum = 0;
  for (let node = WEIGHTS.length - 1; node > 0; node--) sum += WEIGHTS[node] / ((node * STEP) ** 2 + x * x);
  const poles = x < Math.PI / STEP ? (2 * Math.exp(x * x)) / -Math.expm1((2 * Math.PI * x) / STEP) : 0;
  return (STEP * (2 * x * sum + 1 / x)) / Math.PI + poles;
}

export function erf(x: number): number {
  if (x === 0) return x;
  return Math.abs(x) < SERIES_LIMIT ? powerSeries(x) : Math.sign(x) * (1 - erfc(Math.abs(x)));
}

export function erfc(x: number): number {
  if (Math.abs(x) < SERIES_LIMIT) return 1 - powerSeries(x);
  return x < 0 ? 2 - erfc(-x) : expOfSquare(x, -1) * quadrature(x);
}

export function erfcScaled(x: number): number {
  return x < SERIES_LIMIT ? expOfSquare(x, 1) * erfc(x) : quadrature(x);
}
