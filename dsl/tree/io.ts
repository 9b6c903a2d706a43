import type { Place } from "../../lib/diagnostics/diagnostic.js";

export interface IoStatement {
  readonly statement: "io";
  readonly place: Place;
}
