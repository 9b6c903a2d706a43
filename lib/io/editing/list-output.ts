import type { IntrinsicTypeInfo } from "../../memory/types.js";
import type { Modes } from "../format/edits.js";
import { writeInteger } from "../format/write-integer.js";
import { listRealWidth, writeListPart, writeListReal } from "../format/write-real.js";
import type { Records } from "../records/records.js";
import type { ChildEdit, OutputEditor } from "./editor.js";
import { encode, type Scalar } from "./scalars.js";

const INTEGER_WIDTHS: Readonly<Record<number, number>> = { 1: 4, 2: 6, 4: 11, 8: 20 };

export const separatorOf = ({ decimal }: Modes): string => (decimal === "comma" ? ";" : ",");

export function delimited(text: string, delim: Modes["delim"]): string {
  if (delim === undefined || delim === "none") return text;
  const quote = delim === "quote" ? '"' : "'";
  return quote + text.replaceAll(quote, quote + quote) + quote;
}

/** A number or a logical, in a field as wide as gfortran makes it. */
export function listField({ base, kind }: IntrinsicTypeInfo, value: Exclude<Scalar, string>, modes: Modes): string {
  if (typeof value === "object") {
    const pair = `(${writeListPart(value.re, kind, modes)}${separatorOf(modes)}${writeListPart(value.im, kind, modes)})`;
    return pair.padStart(2 * listRealWidth(kind) + 3);
  }
  if (base === "logical") return value ? "T" : "F";
  if (base === "real") return writeListReal(value as number, kind, modes);
  return writeInteger(value, INTEGER_WIDTHS[kind], undefined, modes);
}

export const LIST_DIRECTED: ChildEdit = { iotype: "LISTDIRECTED", values: [] };

/** A blank stands before every value, except between character values that have no delimiters. */
export class ListOutput implements OutputEditor {
  private afterText = false;

  constructor(
    private readonly records: Records,
    readonly modes: Modes,
  ) {}

  put(type: IntrinsicTypeInfo, value: Scalar): void {
    const { records, modes } = this;
    if (typeof value !== "string") {
      records.put(` ${listField(type, value, modes)}`);
      this.afterText = false;
      return;
    }
    const text = encode(delimited(value, modes.delim), type.kind, records.encoding);
    records.put(this.afterText ? text : ` ${text}`);
    this.afterText = (modes.delim ?? "none") === "none";
  }

  child(): ChildEdit {
    this.records.put(" ");
    this.afterText = false;
    return LIST_DIRECTED;
  }

  finish(): void {}
}
