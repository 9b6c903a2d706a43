import { copySign, exponent, isNegative, REAL_MODELS } from "./floating.js";

/** The values of `ieee_class_type`, in the order of their codes. */
const CLASSES = [
  "other",
  "signaling nan",
  "quiet nan",
  "negative inf",
  "negative normal",
  "negative subnormal",
  "negative zero",
  "positive zero",
  "positive subnormal",
  "positive normal",
  "positive inf",
] as const;

/** The codes of `ieee_round_type`. */
export const ROUNDING = { down: 1, nearest: 2, toZero: 3, up: 4, away: 5 } as const;

export function classify(x: number, kind: number): number {
  if (Number.isNaN(x)) return CLASSES.indexOf("quiet nan");
  const finite = x === 0 ? "zero" : Math.abs(x) < REAL_MODELS[kind].tiny ? "subnormal" : "normal";
  return CLASSES.indexOf(`${isNegative(x) ? "negative" : "positive"} ${Number.isFinite(x) ? finite : "inf"}`);
}

export function valueOfClass(code: number, kind: number): number {
  const [sign, size] = CLASSES[code].split(" ");
  const sizes: Record<string, number> = { zero: 0, subnormal: REAL_MODELS[kind].tiny / 2, normal: 42, inf: 1 / 0 };
  return (sign === "negative" ? -1 : 1) * (sizes[size] ?? Number.NaN);
}

export function unbiasedExponent(x: number): number {
  if (x === 0) return Number.NEGATIVE_INFINITY;
  return Number.isFinite(x) ? exponent(x) - 1 : Math.abs(x);
}

export function roundToIntegral(x: number, mode: number): number {
  if (mode === ROUNDING.down) return Math.floor(x);
  if (mode === ROUNDING.up) return Math.ceil(x);
  if (mode === ROUNDING.toZero) return Math.trunc(x);
  const away = Math.round(Math.abs(x));
  const toEven = mode !== ROUNDING.away && away - Math.abs(x) === 0.5 && away % 2 === 1;
  return copySign(toEven ? away - 1 : away, x);
}

/** What is left of x after the nearest multiple of y, or the even one of two. */
export function nearestRemainder(x: number, y: number): number {
  const divisor = Math.abs(y);
  let rest = Math.abs(x) % (2 * divisor);
  if (2 * rest > divisor) {
    rest -= divisor;
    if (2 * rest >= divisor) rest -= divisor;
  }
  return isNegative(x) ? -rest : rest;
}
