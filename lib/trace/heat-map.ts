import type { PairStats } from "../stats/stats.js";
import { html, type Markup } from "./markup.js";

/** With more images, a cell stands for several. */
const MOST_CELLS = 64;
const MARGIN = 44;

/** Bytes by the image that they leave, down, and the image that they reach, across. */
export function heatMap(pairs: readonly PairStats[], imageCount: number): Markup {
  const share = Math.ceil(imageCount / MOST_CELLS);
  const count = Math.ceil(imageCount / share);
  const size = Math.min(32, Math.floor(512 / count));
  const cells = new Map<number, { bytes: number; messages: number }>();
  for (const { from, to, bytes, messages } of pairs) {
    const key = Math.floor((from - 1) / share) * count + Math.floor((to - 1) / share);
    const cell = cells.get(key) ?? { bytes: 0, messages: 0 };
    cells.set(key, { bytes: cell.bytes + bytes, messages: cell.messages + messages });
  }
  const most = Math.max(1, ...[...cells.values()].map(({ bytes }) => bytes));
  const nameOf = (cell: number): string =>
    share === 1 ? `image ${cell + 1}` : `images ${cell * share + 1} to ${Math.min(imageCount, (cell + 1) * share)}`;
  const squares = [...cells].map(([key, { bytes, messages }]) => {
    const [row, column] = [Math.floor(key / count), key % count];
    const tip = `${nameOf(row)} to ${nameOf(column)}: ${bytes} bytes in ${messages} messages`;
    return html`<rect class="heat" x="${MARGIN + column * size}" y="${MARGIN + row * size}" width="${size}" height="${size}" opacity="${(0.15 + (0.85 * bytes) / most).toFixed(2)}" data-tip="${tip}"/>`;
  });
  const labels = Array.from({ length: count }, (_, cell) => {
    const middle = MARGIN + (cell + 0.5) * size;
    const label = cell * share + 1;
    return (
      cell % Math.ceil(28 / size) === 0 &&
      html`<text x="${middle}" y="${MARGIN - 6}" text-anchor="middle">${label}</text><text x="${MARGIN - 6}" y="${middle + 4}" text-anchor="end">${label}</text>`
    );
  });
  const side = count * size;
  return html`<svg id="pairs" width="${MARGIN + side + 80}" height="${MARGIN + side + 1}" role="img" aria-label="Bytes by pair of images"><text x="${MARGIN}" y="14">to image</text><text transform="translate(12 ${MARGIN}) rotate(-90)" text-anchor="end">from image</text>${labels}<rect class="frame" x="${MARGIN}" y="${MARGIN}" width="${side}" height="${side}"/>${squares}</svg>`;
}
