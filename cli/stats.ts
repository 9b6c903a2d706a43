import { printable } from "../dsl/diagnostics/render.js";
import type { Stats, Traffic } from "../lib/stats/stats.js";

/** The text shows no more rows than this in a table. JSON has them all. */
const MOST_ROWS = 12;

function table(heading: readonly string[], rows: readonly (readonly (string | number)[])[]): string[] {
  const cells = [heading, ...rows].map((row) => row.map((cell) => printable(cell.toLocaleString("en-US"))));
  const widths = heading.map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  return cells.map((row) =>
    row.map((cell, at) => (at === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[at]))).join("  "),
  );
}

/** Those with the most bytes, and then those with the longest waits. */
function busiest<Row extends Traffic>(what: string, rows: readonly Row[], nameOf: (row: Row) => string): string[] {
  if (rows.length === 0) return [];
  const longest = new Set(rows.toSorted((a, b) => b.waiting - a.waiting).slice(0, MOST_ROWS / 4));
  const ranked = rows.toSorted((a, b) => Number(longest.has(b)) - Number(longest.has(a)) || b.bytes - a.bytes);
  const chosen = new Set(ranked.slice(0, MOST_ROWS));
  const shown = rows
    .filter((row) => chosen.has(row))
    .map((row) => [nameOf(row), row.messages, row.bytes, (1000 * row.waiting).toFixed(1)]);
  const rest = rows.length > MOST_ROWS ? [`${rows.length - MOST_ROWS} more; --diagnostics json lists them all`] : [];
  return ["", ...table([what, "messages", "bytes", "waiting (ms)"], shown), ...rest];
}

export function renderStats({ messages, bytes, lines, pairs, nodes }: Stats): string {
  const sides = nodes && Object.entries({ "within nodes": nodes.within, "between nodes": nodes.between });
  const split = sides?.map(([name, side]) => [name, side.pairs, side.messages, side.bytes]);
  const loops = lines.filter(({ elementwise }) => elementwise);
  return [
    `${messages.toLocaleString("en-US")} messages and ${bytes.toLocaleString("en-US")} bytes between images`,
    ...busiest("line", lines, ({ file, line }) => `${file}:${line}`),
    ...busiest("images", pairs, ({ from, to }) => `${from} -> ${to}`),
    ...(split ? ["", ...table([`${nodes?.count} nodes`, "pairs", "messages", "bytes"], split)] : []),
    ...loops.flatMap(({ file, line }) => [
      "",
      `${printable(file)}:${line} moves one element at a time. A section would go in one message.`,
    ]),
    "",
  ].join("\n");
}
