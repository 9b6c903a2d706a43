export type Rounding = "up" | "down" | "zero" | "nearest" | "compatible" | "processor_defined";

/** The changeable modes of a connection, with the standard's values in lower case. */
export interface Modes {
  blank: "null" | "zero";
  decimal: "point" | "comma";
  /** Left unspecified, it is `none` for list-directed output and `quote` for a namelist. */
  delim?: "apostrophe" | "quote" | "none";
  leading_zero: "print" | "suppress" | "processor_defined";
  pad: "yes" | "no";
  round: Rounding;
  sign: "plus" | "suppress" | "processor_defined";
  scale: number;
}

export const DEFAULT_MODES: Readonly<Modes> = {
  blank: "null",
  decimal: "point",
  delim: undefined,
  leading_zero: "processor_defined",
  pad: "yes",
  round: "processor_defined",
  sign: "processor_defined",
  scale: 0,
};

export type DataCode = "i" | "b" | "o" | "z" | "f" | "e" | "en" | "es" | "ex" | "d" | "g" | "l" | "a" | "at" | "dt";

export interface DataEdit {
  readonly edit: "data";
  readonly code: DataCode;
  readonly repeat: number;
  /** The standard's w, d (or m) and e. */
  readonly width?: number;
  readonly digits?: number;
  readonly exponent?: number;
  /** The character literal and the v-list of DT. */
  readonly iotype?: string;
  readonly values?: readonly number[];
}

export type ControlEdit =
  | { readonly edit: "text"; readonly text: string }
  /** T, with the column counted from 0. */
  | { readonly edit: "tab"; readonly column: number }
  /** X, TR and, with a negative distance, TL. */
  | { readonly edit: "move"; readonly distance: number }
  | { readonly edit: "slash"; readonly repeat: number }
  | { readonly edit: "mode"; readonly change: Partial<Modes> }
  /** `$`, which makes the statement non-advancing. */
  | { readonly edit: "stay" };

export type Edit = DataEdit | ControlEdit;

export type FormatItem =
  | Edit
  | { readonly edit: "colon" }
  /** The repeat of `*(...)` is infinite. */
  | { readonly edit: "open"; readonly repeat: number }
  | { readonly edit: "close"; readonly opening: number };

/** A format specification without its outer parentheses, as a flat list. */
export interface Format {
  readonly text: string;
  readonly items: readonly FormatItem[];
  /** Where format control goes back to when items are left over; absent if no data edit descriptor follows. */
  readonly reversion?: number;
}

export function describeEdit({ code, width, digits, exponent }: DataEdit): string {
  const after = (mark: string, value?: number): string => (value === undefined ? "" : mark + value);
  return code.toUpperCase() + after("", width) + after(".", digits) + after("E", exponent);
}
