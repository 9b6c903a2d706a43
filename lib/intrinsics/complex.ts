import { copySign, isNegative } from "./floating.js";

// The branch cuts follow the sign of a zero, and the inverse functions use Kahan's products of square roots,
// which lose no digits near the branch points.

export type Pair = readonly [re: number, im: number];

export const realPart = (z: Pair): number => z[0];
export const imaginaryPart = (z: Pair): number => z[1];

/** Unlike `Math.hypot`, this is exact for such arguments as 3 and 4, and it does not allocate. */
export function hypot(x: number, y: number): number {
  const [large, small] = Math.abs(x) < Math.abs(y) ? [Math.abs(y), Math.abs(x)] : [Math.abs(x), Math.abs(y)];
  if (!Number.isFinite(large + small) || small === 0) return Math.hypot(x, y);
  const unit = large > 1e150 ? 2 ** 600 : large < 1e-150 ? 2 ** -600 : 1;
  const [a, b] = [large / unit, small / unit];
  const root = Math.sqrt(a * a + b * b);
  // One step of Newton's method on the exact residual.
  const residual = a * a - root * root + b * b + (squareError(a) + squareError(b) - squareError(root));
  return (root + residual / (2 * root)) * unit;
}

/** What rounding takes from x * x. */
function squareError(x: number): number {
  const spread = x * (2 ** 27 + 1);
  const head = spread - (spread - x);
  const tail = x - head;
  return head * head - x * x + 2 * head * tail + tail * tail;
}

export function sqrt(re: number, im: number): Pair {
  if (re === 0 && im === 0) return [0, im];
  if (Math.abs(im) === Number.POSITIVE_INFINITY) return [Number.POSITIVE_INFINITY, im];
  const size = Math.max(Math.abs(re), Math.abs(im));
  const unit = size > 1e300 ? 4 : size < 1e-300 ? 2 ** -100 : 1;
  const larger = Math.sqrt((Math.abs(re / unit) + hypot(re / unit, im / unit)) / 2) * Math.sqrt(unit);
  const smaller = re === 0 ? larger : Math.abs(im) / (2 * larger);
  return re >= 0 ? [larger, copySign(smaller, im)] : [smaller, copySign(larger, im)];
}

export function log(re: number, im: number): Pair {
  const size = hypot(re, im);
  if (!(size > 0.7 && size < 1.4)) return [Math.log(size), Math.atan2(im, re)];
  const [large, small] = Math.abs(re) < Math.abs(im) ? [im, re] : [re, im];
  const excess = large * large - 1 + small * small + (squareError(large) + squareError(small));
  return [Math.log1p(excess) / 2, Math.atan2(im, re)];
}

/** A product in which a zero beats an overflow, so that a real argument has a real result. */
const times = (large: number, factor: number): number =>
  factor === 0 ? factor * Math.sign(large || 1) : large * factor;

export const sinh = (re: number, im: number): Pair => [
  Math.sinh(re) * Math.cos(im),
  times(Math.cosh(re), Math.sin(im)),
];
export const cosh = (re: number, im: number): Pair => [
  Math.cosh(re) * Math.cos(im),
  times(Math.sinh(re), Math.sin(im)),
];

export function tanh(re: number, im: number): Pair {
  const [sine, cosine] = [Math.sin(im), Math.cos(im)];
  if (Math.abs(re) > 22) return [Math.sign(re), 4 * sine * cosine * Math.exp(-2 * Math.abs(re))];
  if (im === 0) return [Math.tanh(re), im];
  const denominator = Math.sinh(re) ** 2 + cosine ** 2;
  return [(Math.sinh(re) * Math.cosh(re)) / denominator, (sine * cosine) / denominator];
}

export function asin(re: number, im: number): Pair {
  const [below, above] = [sqrt(1 - re, -im), sqrt(1 + re, im)];
  return [
    Math.atan2(re, below[0] * above[0] - below[1] * above[1]),
    Math.asinh(below[0] * above[1] - below[1] * above[0]),
  ];
}

export function acos(re: number, im: number): Pair {
  const [below, above] = [sqrt(1 - re, -im), sqrt(1 + re, im)];
  return [2 * Math.atan2(below[0], above[0]), Math.asinh(above[0] * below[1] - above[1] * below[0])];
}

export function acosh(re: number, im: number): Pair {
  const [angle, size] = acos(re, im);
  return [Math.abs(size), copySign(angle, im)];
}

export function atanh(re: number, im: number): Pair {
  if (isNegative(re)) {
    const [a, b] = atanh(-re, -im);
    return [-a, -b];
  }
  const size = hypot(re, im);
  if (size > 1e150) return [re / size / size || 0, copySign(Math.PI / 2, im)];
  return [Math.log1p((4 * re) / ((1 - re) ** 2 + im * im)) / 4, Math.atan2(2 * im, (1 - re) * (1 + re) - im * im) / 2];
}

/** -i f(i z), which makes a circular function of a hyperbolic one, and the other way round. */
function rotated(f: (re: number, im: number) => Pair): (re: number, im: number) => Pair {
  return (re, im) => {
    const [a, b] = f(-im, re);
    return [b, -a];
  };
}

export const sin = rotated(sinh);
export const cos = (re: number, im: number): Pair => cosh(-im, re);
export const tan = rotated(tanh);
export const asinh = rotated(asin);
export const atan = rotated(atanh);
