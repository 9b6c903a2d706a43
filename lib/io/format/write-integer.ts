import type { Modes } from "./edits.js";

/** Right-justifies text in a field, or fills the field with asterisks. A width of 0 is as wide as the text. */
export function justify(text: string, width: number): string {
  if (width === 0) return text;
  return text.length > width ? "*".repeat(width) : text.padStart(width);
}

function withMinimum(sign: string, digits: string, width: number, minimum: number | undefined): string {
  if (minimum === undefined) return justify(sign + digits, width);
  if (minimum === 0 && digits === "0") return " ".repeat(width || 1);
  return justify(sign + digits.padStart(minimum, "0"), width);
}

/** Iw.m */
export function writeInteger(value: number | bigint, width: number, minimum: number | undefined, modes: Modes): string {
  if (value < 0) return withMinimum("-", String(-value), width, minimum);
  return withMinimum(modes.sign === "plus" ? "+" : "", String(value), width, minimum);
}

export const RADIX = { b: 2, o: 8, z: 16 } as const;

/** Bw.m, Ow.m and Zw.m, of the bits of any type. */
export function writeBits(bits: bigint, radix: number, width: number, minimum: number | undefined): string {
  return withMinimum("", bits.toString(radix).toUpperCase(), width, minimum);
}
