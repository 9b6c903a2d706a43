/** The operator `**`. Integer exponents go by repeated squaring, as gfortran's do, so that the roundings agree. */
import { divisionError } from "./errors.js";

type Round = (value: number) => number;
type Pair = readonly [re: number, im: number];

const exact: Round = (value) => value;

function bySquaring<T>(base: T, exponent: number, one: T, times: (a: T, b: T) => T): T {
  let result = one;
  let square = base;
  for (let rest = exponent; rest > 0; rest = Math.floor(rest / 2)) {
    if (rest % 2 === 1) result = times(result, square);
    if (rest > 1) square = times(square, square);
  }
  return result;
}

/** Only 1 and -1 have a reciprocal that is not truncated to 0. */
function reciprocalPower(base: number, isOdd: boolean): number {
  if (base === 0) divisionError();
  if (Math.abs(base) !== 1) return 0;
  return isOdd ? base : 1;
}

export function integerPower(base: number, exponent: number): number {
  return exponent < 0 ? reciprocalPower(base, exponent % 2 !== 0) : bySquaring(base, exponent, 1, Math.imul);
}

export function longPower(base: bigint, exponent: bigint): bigint {
  if (exponent < 0n) return BigInt(reciprocalPower(Number(base), exponent % 2n !== 0n));
  let result = 1n;
  for (let rest = exponent, square = base; rest > 0n; rest >>= 1n, square = BigInt.asIntN(64, square * square)) {
    if (rest & 1n) result = BigInt.asIntN(64, result * square);
  }
  return result;
}

export function realIntegerPower(base: number, exponent: number, isSingle: number): number {
  const round = isSingle ? Math.fround : exact;
  const power = bySquaring(base, Math.abs(exponent), 1, (a, b) => round(a * b));
  return exponent < 0 ? 1 / power : power;
}

/** JavaScript alone has NaN for a base of 1 or -1 with an exponent that is not finite. */
export function realPower(base: number, exponent: number): number {
  return base === 1 || (base === -1 && Math.abs(exponent) === Number.POSITIVE_INFINITY) ? 1 : base ** exponent;
}

function reciprocal([re, im]: Pair, round: Round): Pair {
  const isTall = Math.abs(re) < Math.abs(im);
  const ratio = round(isTall ? re / im : im / re);
  const scale = round(isTall ? round(re * ratio) + im : round(im * ratio) + re);
  return isTall ? [round(ratio / scale), round(-1 / scale)] : [round(1 / scale), round((0 - ratio) / scale)];
}

/** `part` is 0 for the real part of the result and 1 for the imaginary one. */
export function complexPower(
  re: number,
  im: number,
  exponentRe: number,
  exponentIm: number,
  isInteger: number,
  isSingle: number,
  part: number,
): number {
  if (isInteger) {
    const round = isSingle ? Math.fround : exact;
    const times = ([a, b]: Pair, [c, d]: Pair): Pair => [
      round(round(a * c) - round(b * d)),
      round(round(a * d) + round(b * c)),
    ];
    const base: Pair = exponentRe < 0 ? reciprocal([re, im], round) : [re, im];
    return bySquaring<Pair>(base, Math.abs(exponentRe), [1, 0], times)[part];
  }
  if (re === 0 && im === 0) return exponentRe === 0 && exponentIm === 0 ? 1 - part : 0;
  const [logarithm, argument] = [Math.log(Math.hypot(re, im)), Math.atan2(im, re)];
  const angle = exponentIm * logarithm + exponentRe * argument;
  return Math.exp(exponentRe * logarithm - exponentIm * argument) * (part ? Math.sin(angle) : Math.cos(angle));
}
