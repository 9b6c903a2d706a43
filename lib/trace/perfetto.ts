/** The Trace Event format, which Perfetto opens. A step is shown as a microsecond. */
import type { Place } from "../diagnostics/diagnostic.js";
import type { Point } from "./timeline.js";
import { describeArrow, locationOf, type Trace } from "./trace.js";

/** A flow is bound to the slice around its time, so it must not lie on an edge. */
const INSIDE = 0.1;

export function renderPerfetto({ title, timeline, marks, sourceAt }: Trace): string {
  const at = ({ image, step }: Point) => ({ pid: 1, tid: image, ts: step });
  const source = (place: Partial<Place> | undefined) => ({ location: locationOf(place), source: sourceAt(place) });
  const names = Array.from({ length: timeline.imageCount }, (_, position) => [
    { ph: "M", name: "thread_name", pid: 1, tid: position + 1, args: { name: `image ${position + 1}` } },
    { ph: "M", name: "thread_sort_index", pid: 1, tid: position + 1, args: { sort_index: position + 1 } },
  ]);
  const slices = timeline.spans.map(({ kind, name, image, start, end, place }) => {
    return { ph: "X", cat: kind, name, ...at({ image, step: start }), dur: end - start, args: source(place) };
  });
  const flows = timeline.arrows.flatMap((arrow, id) => {
    const { kind, from, to, place } = arrow;
    const common = { cat: kind, name: kind, id };
    const flow = [
      { ph: "s", ...common, ...at({ ...from, step: from.step - 2 * INSIDE }) },
      { ph: "f", bp: "e", ...common, ...at({ ...to, step: to.step - INSIDE }) },
    ];
    if (kind === "order" || kind === "collective") return flow;
    const args = { what: describeArrow(arrow), ...source(place) };
    return [...flow, { ph: "i", s: "t", cat: kind, name: kind, ...at(kind === "get" ? to : from), args }];
  });
  const errors = marks.flatMap(({ diagnostic, points }) =>
    points.map((point) => {
      return {
        ph: "i",
        s: "t",
        cat: "error",
        name: diagnostic.code,
        ...at(point),
        args: { message: point.message, ...source(point) },
      };
    }),
  );
  const process = { ph: "M", name: "process_name", pid: 1, args: { name: title } };
  return `${JSON.stringify({ traceEvents: [process, ...names.flat(), ...slices, ...flows, ...errors] })}\n`;
}
