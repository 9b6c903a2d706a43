/** What both forms of a trace show. */
import type { Diagnostic, Place } from "../diagnostics/diagnostic.js";
import type { PairStats } from "../stats/stats.js";
import type { Arrow, Point, Span, Timeline } from "./timeline.js";

/** An error, at each image that it names. */
export interface Mark {
  readonly diagnostic: Diagnostic;
  readonly points: readonly (Point & Partial<Place> & { readonly message: string })[];
}

export interface Trace {
  readonly title: string;
  readonly timeline: Timeline;
  readonly marks: readonly Mark[];
  readonly pairs: readonly PairStats[];
  /** The text of a line of source, if it is known. */
  readonly sourceAt: (place: Partial<Place> | undefined) => string | undefined;
}

export function describeArrow({ kind, from, to, messages, bytes }: Arrow): string {
  if (kind === "order") return `image ${from.image} precedes image ${to.image}`;
  if (kind === "collective") return `image ${to.image} waits for image ${from.image}; this orders no segments`;
  return `${kind}: ${bytes} bytes from image ${from.image} to image ${to.image}, in ${messages} message${messages === 1 ? "" : "s"}`;
}

export const describeSpan = ({ name, image }: Span): string => `image ${image}: ${name}`;

export const locationOf = (place: Partial<Place> | undefined): string | undefined =>
  place?.line === undefined ? undefined : `${place.file}:${place.line}`;
