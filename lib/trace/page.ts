/** A trace as one page that needs nothing else. */
import type { Place } from "../diagnostics/diagnostic.js";
import { heatMap } from "./heat-map.js";
import { html, Markup } from "./markup.js";
import { type Arrow, MOST_EVENTS, type Point, type Span } from "./timeline.js";
import { describeArrow, describeSpan, locationOf, type Mark, type Trace } from "./trace.js";

const STYLE = new Markup(`
:root { color-scheme: light dark; --ink: #1f2937; --paper: #fff; --segment: #dbeafe; --statement: #fcd34d;
  --collective: #ddd6fe; --order: #6b7280; --get: #047857; --put: #1d4ed8; --atomic: #a21caf; --error: #dc2626 }
@media (prefers-color-scheme: dark) { :root { --ink: #e5e7eb; --paper: #111827; --segment: #1e3a5f;
  --statement: #92600a; --collective: #4c3a86; --order: #9ca3af; --get: #34d399; --put: #60a5fa; --atomic: #e879f9;
  --error: #f87171 } }
body { font: 14px system-ui, sans-serif; margin: 24px; color: var(--ink); background: var(--paper) }
h1 { font-size: 20px } h2 { font-size: 16px; margin-top: 28px }
text { font-size: 11px; fill: var(--ink); pointer-events: none }
#lanes { display: flex } #lanes > svg { flex: none } #lanes > div { overflow-x: auto }
.segment { fill: var(--segment) } .statement { fill: var(--statement) } .stopped { fill: var(--order) }
rect.collective { fill: var(--collective) } .failed, circle.error { fill: var(--error) }
line { stroke: currentColor; stroke-width: 1.5 } marker path { fill: currentColor }
.order, line.collective, marker.collective { color: var(--order) } line.collective { stroke-dasharray: 3 3 }
.get { color: var(--get) } .put { color: var(--put) } .atomic { color: var(--atomic) } .error { color: var(--error) }
line.error { stroke-width: 2.5; stroke-dasharray: 6 3 } line:hover { stroke-width: 4 }
rect[data-tip]:hover { stroke: var(--ink) } .heat { fill: var(--put) } .frame { fill: none; stroke: var(--order) }
#key svg { margin: 0 4px 0 14px; vertical-align: middle } #key svg:first-child { margin-left: 0 }
code, #tip { font: 12px ui-monospace, monospace; white-space: pre-wrap }
#tip { position: fixed; max-width: 600px; padding: 6px 8px; border-radius: 4px; pointer-events: none;
  color: var(--paper); background: var(--ink) }
`);

const SCRIPT = new Markup(`
const tip = document.getElementById("tip");
addEventListener("pointermove", ({ target, clientX, clientY }) => {
  tip.textContent = target.dataset?.tip ?? "";
  tip.hidden = !tip.textContent;
  tip.style.left = Math.max(0, Math.min(clientX + 12, innerWidth - tip.offsetWidth - 24)) + "px";
  tip.style.top = Math.max(0, Math.min(clientY + 16, innerHeight - tip.offsetHeight - 4)) + "px";
});
`);

const ARROWS = { order: "synchronisation", collective: "wait without order", get: "get", put: "put", atomic: "atomic" };
const SPANS = {
  segment: "segment",
  statement: "image control",
  collective: "other wait",
  stopped: "stop",
  failed: "failure",
};
const LETTER_WIDTH = 7;

class Drawing {
  readonly width: number;
  readonly height: number;
  private readonly stepWidth: number;
  private readonly laneHeight: number;

  constructor(private readonly trace: Trace) {
    const { spans, imageCount } = trace.timeline;
    const steps = spans.reduce((last, { end }) => Math.max(last, end), 1);
    this.stepWidth = Math.max(18, Math.min(60, Math.floor(1100 / steps)));
    this.laneHeight = imageCount > 16 ? 24 : 64;
    this.width = steps * this.stepWidth + 16;
    this.height = imageCount * this.laneHeight;
  }

  y(image: number): number {
    return (image - 0.5) * this.laneHeight;
  }

  tip(text: string, place: Partial<Place> | undefined): string {
    return [text, locationOf(place), this.trace.sourceAt(place)].filter(Boolean).join("\n");
  }

  span(span: Span): Markup {
    const { kind, name, image, start, end, place } = span;
    const [x, y, width] = [start * this.stepWidth, this.y(image), (end - start) * this.stepWidth - 1];
    const isNamed = kind !== "segment" && place && this.laneHeight > 24;
    const label = name.length * LETTER_WIDTH < width + 2 * this.stepWidth ? name : `:${place?.line}`;
    return html`<rect class="${kind}" x="${x}" y="${y - 8}" width="${width}" height="16" rx="3" data-tip="${this.tip(describeSpan(span), place)}"/>${isNamed && html`<text x="${x}" y="${y - 12}">${label}</text>`}`;
  }

  line(kind: string, from: Point, to: Point, tip: string): Markup {
    const inset = 8 * Math.sign(to.image - from.image);
    const head = kind !== "error" && html` marker-end="url(#${kind})"`;
    return html`<line class="${kind}" x1="${from.step * this.stepWidth}" y1="${this.y(from.image) + inset}" x2="${to.step * this.stepWidth}" y2="${this.y(to.image) - inset}"${head} data-tip="${tip}"/>`;
  }

  arrow(arrow: Arrow): Markup {
    return this.line(arrow.kind, arrow.from, arrow.to, this.tip(describeArrow(arrow), arrow.place));
  }

  mark({ diagnostic, points }: Mark): Markup {
    const links = points.slice(1).map((point, at) => this.line("error", points[at], point, diagnostic.message));
    const dots = points.map(
      (point) =>
        html`<circle class="error" cx="${point.step * this.stepWidth}" cy="${this.y(point.image)}" r="7" data-tip="${this.tip(`${diagnostic.code}: ${point.message}`, point)}"/>`,
    );
    return html`${links}${dots}`;
  }
}

function key(): Markup {
  const swatch = (shape: Markup, label: string): Markup => html`<svg width="22" height="12">${shape}</svg>${label}`;
  const spans = Object.entries(SPANS).map(([kind, label]) =>
    swatch(html`<rect class="${kind}" width="22" height="12" rx="3"/>`, label),
  );
  const arrows = Object.entries({ ...ARROWS, error: "error" }).map(([kind, label]) =>
    swatch(html`<line class="${kind}" x2="22" y1="6" y2="6"/>`, label),
  );
  return html`<p id="key">${spans}${arrows}</p>`;
}

function errors({ marks, sourceAt }: Trace): Markup | false {
  const items = marks.map(({ diagnostic, points }) => {
    const lines = points
      .slice(0, 8)
      .map(
        (point) =>
          point.line !== undefined &&
          html`<br><code>image ${point.image}, ${locationOf(point)}: ${sourceAt(point)}</code>`,
      );
    return html`<li><strong class="error">${diagnostic.code}</strong>: ${diagnostic.message}${lines}</li>`;
  });
  return items.length > 0 && html`<ul id="errors">${items}</ul>`;
}

export function renderPage(trace: Trace): string {
  const { title, timeline, marks, pairs } = trace;
  const drawing = new Drawing(trace);
  const { width, height } = drawing;
  const names = Array.from(
    { length: timeline.imageCount },
    (_, at) => html`<text y="${drawing.y(at + 1) + 4}">image ${at + 1}</text>`,
  );
  const heads = Object.keys(ARROWS).map(
    (kind) =>
      html`<marker id="${kind}" class="${kind}" viewBox="0 0 8 8" refX="7" refY="4" markerUnits="userSpaceOnUse" markerWidth="8" markerHeight="8" orient="auto"><path d="M0 0L8 4L0 8z"/></marker>`,
  );
  // A collective lies over its segment, which is finished after it.
  const spans = timeline.spans.toSorted((a, b) => Number(b.kind === "segment") - Number(a.kind === "segment"));
  return html`<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>${title}</title><style>${STYLE}</style>
<h1>${title} on ${timeline.imageCount} image${timeline.imageCount > 1 && "s"}</h1>
${errors(trace)}
<p>Time runs to the right, in steps and not in seconds. Point at anything to see its source line.
${timeline.isCut && `Only the first ${MOST_EVENTS} events are shown.`}</p>
${key()}
<div id="lanes"><svg width="72" height="${height}">${names}</svg><div>
<svg id="timeline" width="${width}" height="${height}" role="img" aria-label="Timeline">${heads}
${spans.map((span) => drawing.span(span))}
${timeline.arrows.map((arrow) => drawing.arrow(arrow))}
${marks.map((mark) => drawing.mark(mark))}
</svg></div></div>
${pairs.length > 0 && html`<h2>Bytes between images</h2>${heatMap(pairs, timeline.imageCount)}`}
<div id="tip" hidden></div><script>${SCRIPT}</script></html>
`.text;
}
