import { IOSTAT, IoError } from "../errors.js";
import {
  binaryParts,
  type Decimal,
  type Direction,
  decimalExponent,
  directionOf,
  divideRounding,
  toPlaces,
  toSignificant,
} from "./decimal.js";
import { type DataEdit, describeEdit, type Modes } from "./edits.js";
import { justify } from "./write-integer.js";

/** A finite value, taken apart. */
interface Real {
  readonly sign: string;
  readonly magnitude: number;
  readonly direction: Direction;
  readonly point: string;
  readonly leadingZero: Modes["leading_zero"];
}

function takeApart(value: number, modes: Modes): Real {
  const negative = value < 0 || Object.is(value, -0);
  return {
    sign: negative ? "-" : modes.sign === "plus" ? "+" : "",
    magnitude: Math.abs(value),
    direction: directionOf(modes.round, negative),
    point: modes.decimal === "comma" ? "," : ".",
    leadingZero: modes.leading_zero,
  };
}

function nonFinite(value: number, width: number, modes: Modes): string {
  if (Number.isNaN(value)) return justify("NaN", width);
  const sign = value < 0 ? "-" : modes.sign === "plus" && width !== 3 ? "+" : "";
  return justify(sign + (width >= sign.length + 8 ? "Infinity" : "Inf"), width);
}

/** Unless a mode decides, the zero before the point is there if the field has room for it, and always in a field of minimal width. */
function assemble({ sign, point, leadingZero }: Real, whole: string, rest: string, width: number): string {
  const hasRoom = width === 0 || sign.length + 1 + rest.length < width;
  const zero = whole === "" && (rest === "" || leadingZero === "print" || (hasRoom && leadingZero !== "suppress"));
  return justify(sign + (zero ? "0" : whole) + point + rest, width);
}

function fixed(real: Real, width: number, places: number, scale: number): string {
  const digits = toPlaces(real.magnitude, places + scale, real.direction).padStart(places, "0");
  const point = digits.length - places;
  let start = 0;
  while (start < point && digits[start] === "0") start++;
  const isBare = width === 0 && start === point && places > 0 && real.leadingZero !== "print";
  if (isBare) return real.sign + real.point + digits.slice(point);
  return assemble(real, digits.slice(start, point), digits.slice(point), width);
}

/** Undefined if the exponent does not fit. */
function exponentPart(letter: string, exponent: number, { width, exponent: size }: Field): string | undefined {
  const sign = exponent < 0 ? "-" : "+";
  const digits = String(Math.abs(exponent));
  if (width === 0 && exponent === 0) return "";
  if (size === 0 || (size === undefined && width === 0)) return letter + sign + digits;
  if (size !== undefined) return digits.length > size ? undefined : letter + sign + digits.padStart(size, "0");
  if (digits.length > 3) return undefined;
  return digits.length === 3 ? sign + digits : letter + sign + digits.padStart(2, "0");
}

type Field = Pick<DataEdit, "width" | "exponent">;

/** Puts `before` digits before the point, or if that is negative so many zeros behind it. */
function withExponent(real: Real, { digits, exponent }: Decimal, before: number, field: Field, letter = "E"): string {
  const width = field.width ?? 0;
  const tail = exponentPart(letter, real.magnitude === 0 ? 0 : exponent - before, field);
  if (tail === undefined) return "*".repeat(width || digits.length);
  if (before <= 0) return assemble(real, "", "0".repeat(-before) + digits + tail, width);
  const whole = real.magnitude === 0 ? "0" : digits.slice(0, before);
  return assemble(real, whole, digits.slice(before) + tail, width);
}

/** E and D. */
function exponential(real: Real, edit: DataEdit, places: number, scale: number): string {
  if (scale <= -places || scale > places + 1) {
    const problem = scale === 0 ? "needs at least one digit" : `cannot take the scale factor ${scale}P`;
    throw new IoError(IOSTAT.format, `The edit descriptor ${describeEdit(edit)} ${problem}`);
  }
  const decimal = toSignificant(real.magnitude, scale > 0 ? places + 1 : places + scale, real.direction);
  return withExponent(real, decimal, scale, edit, edit.code === "d" ? "D" : "E");
}

function engineering(real: Real, edit: DataEdit, places: number): string {
  const wholeDigits = (exponent: number): number => ((((exponent - 1) % 3) + 3) % 3) + 1;
  const unrounded = real.magnitude === 0 ? 1 : decimalExponent(real.magnitude);
  const { digits, exponent } = toSignificant(real.magnitude, wholeDigits(unrounded) + places, real.direction);
  const before = wholeDigits(exponent);
  const resized = digits.padEnd(before + places, "0").slice(0, before + places);
  return withExponent(real, { digits: resized, exponent }, before, edit);
}

const HEXADECIMAL_PLACES = 13;

/** EX. With no digits asked for, it shows as many as the value needs. */
function hexadecimal(real: Real, edit: DataEdit, places: number): string {
  const { significand, power } = binaryParts(real.magnitude);
  const length = significand.toString(2).length;
  const kept = Math.min(places || HEXADECIMAL_PLACES, HEXADECIMAL_PLACES);
  let rounded = divideRounding(significand << BigInt(4 * kept), 1n << BigInt(length - 1), real.direction);
  let exponent = real.magnitude === 0 ? 0 : power + length - 1;
  if (rounded >> BigInt(4 * kept) > 1n) {
    rounded >>= 1n;
    exponent++;
  }
  const digits = rounded
    .toString(16)
    .toUpperCase()
    .padStart(kept + 1, "0");
  const fraction = places === 0 ? digits.slice(1).replace(/0+$/, "") : digits.slice(1).padEnd(places, "0");
  const tail = exponentPart("P", exponent, { width: 1, exponent: edit.exponent ?? 0 });
  if (tail === undefined) return "*".repeat(edit.width || digits.length);
  return justify(`${real.sign}0X${digits[0]}${real.point}${fraction}${tail}`, edit.width ?? 0);
}

/** The form that G gives a value of middling size, or undefined for any other. */
function withoutExponent(real: Real, { digits, exponent }: Decimal, field: Field): string | undefined {
  if (exponent < 0 || exponent > digits.length) return undefined;
  const [whole, fraction] = [digits.slice(0, exponent), digits.slice(exponent)];
  if (!field.width) return assemble(real, whole, fraction, 0);
  const blanks = field.exponent ? field.exponent + 2 : 4;
  const optionalZero = real.magnitude === 0 && fraction !== "";
  const text = field.width > blanks ? assemble(real, optionalZero ? "" : whole, fraction, field.width - blanks) : "*";
  return text[0] === "*" ? "*".repeat(field.width) : text + " ".repeat(blanks);
}

/** Enough digits to read the same value back. */
const fullDigits = (kind: number): number => (kind === 4 ? 9 : 17);

function general(real: Real, edit: DataEdit, places: number, scale: number): string {
  const plain = places > 0 && withoutExponent(real, toSignificant(real.magnitude, places, real.direction), edit);
  return plain || exponential(real, edit, edit.digits === undefined && scale > 0 ? places - 1 : places, scale);
}

/** F, E, EN, ES, EX, D and G. */
export function writeReal(value: number, kind: number, edit: DataEdit, modes: Modes): string {
  const { code, width = 0 } = edit;
  // As in gfortran, an exponent form with neither a width nor digits shows them all.
  const showsAll = edit.digits === undefined || (width === 0 && edit.digits === 0 && code !== "f" && code !== "ex");
  const places = showsAll ? fullDigits(kind) : (edit.digits ?? 0);
  if (!Number.isFinite(value)) return nonFinite(value, width, modes);
  const real = takeApart(value, modes);
  if (code === "f") return fixed(real, width, places, modes.scale);
  if (code === "es") return withExponent(real, toSignificant(real.magnitude, places + 1, real.direction), 1, edit);
  if (code === "g") return general(real, edit, places, modes.scale);
  if (code === "en") return engineering(real, edit, places);
  return code === "ex" ? hexadecimal(real, edit, places) : exponential(real, edit, places, modes.scale);
}

const LIST_FIELDS: Readonly<Record<number, Required<Field>>> = {
  4: { width: 16, exponent: 2 },
  8: { width: 25, exponent: 3 },
};

export const listRealWidth = (kind: number): number => LIST_FIELDS[kind].width;

/** A real in list-directed output. */
export function writeListReal(value: number, kind: number, modes: Modes): string {
  const field = LIST_FIELDS[kind];
  if (!Number.isFinite(value)) return nonFinite(value, field.width, modes);
  const real = takeApart(value, modes);
  const decimal = toSignificant(real.magnitude, fullDigits(kind), real.direction);
  return withoutExponent(real, decimal, field) ?? withExponent(real, decimal, 1, field);
}

/** A part of a complex in list-directed output: without blanks, and with one more digit if it has an exponent. */
export function writeListPart(value: number, kind: number, modes: Modes): string {
  if (!Number.isFinite(value)) return nonFinite(value, 0, modes);
  const real = takeApart(value, modes);
  const digits = (count: number): Decimal => toSignificant(real.magnitude, count, real.direction);
  const field = { width: 0, exponent: LIST_FIELDS[kind].exponent };
  return (
    withoutExponent(real, digits(fullDigits(kind)), field) ?? withExponent(real, digits(fullDigits(kind) + 1), 1, field)
  );
}
