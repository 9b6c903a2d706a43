/** A position in the user's own file. Lines and columns count from 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** A second place that a diagnostic is about, such as the other access of a race. */
export interface Related extends Partial<Place> {
  readonly message: string;
  readonly image?: number;
}

/** What is wrong, where, and by which rule. This is also the JSON form. */
export interface Diagnostic extends Partial<Place> {
  readonly severity: "error" | "warning";
  readonly code: string;
  readonly message: string;
  /** The image's index in the initial team. */
  readonly image?: number;
  /** A name from the catalogue of rules. */
  readonly rule?: string;
  /** What to do about it. */
  readonly hint?: string;
  readonly related?: readonly Related[];
  /** A token with which `run` repeats the schedule that led to it. */
  readonly replay?: string;
}

export type Details = Pick<Diagnostic, "rule" | "hint" | "related">;

export function diagnostic(
  severity: Diagnostic["severity"],
  code: string,
  message: string,
  place: Place | undefined,
  details: Details = {},
): Diagnostic {
  const position = place && { file: place.file, line: place.line, column: place.column };
  return { severity, code, message, ...position, ...details };
}
