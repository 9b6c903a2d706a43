/** Fields of numbers as PNG files. */
import { deflateSync } from "node:zlib";

type Colour = readonly [red: number, green: number, blue: number];

export interface Picture {
  /** Row after row, from 0 for the first colour to 1 for the last. */
  readonly shades: ArrayLike<number>;
  readonly width: number;
  /** The side of a cell, in pixels. */
  readonly zoom: number;
  readonly colours: readonly Colour[];
}

// biome-ignore format: a colour reads best on one line with its neighbours
export const EMBERS: readonly Colour[] = [[16, 12, 40], [110, 30, 120], [220, 80, 60], [250, 190, 60], [255, 252, 220]];
// biome-ignore format: the same
export const BLUE_TO_RED: readonly Colour[] = [[20, 60, 140], [110, 170, 215], [248, 248, 245], [240, 150, 110], [160, 20, 40]];

const LEVELS = 64;

/** Stretches values over the whole scale. */
export function stretched(values: readonly number[]): number[] {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  return values.map((value) => (value - least) / (most - least));
}

function palette(colours: readonly Colour[]): number[] {
  return Array.from({ length: LEVELS }, (_, level) => {
    const position = (level / (LEVELS - 1)) * (colours.length - 1);
    const below = Math.min(Math.floor(position), colours.length - 2);
    return colours[below].map((part, at) => Math.round(part + (position - below) * (colours[below + 1][at] - part)));
  }).flat();
}

function word(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value >>> 0);
  return bytes;
}

function chunk(name: string, data: Uint8Array): Buffer {
  const body = Buffer.concat([Buffer.from(name), data]);
  let crc = -1;
  for (const byte of body) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return Buffer.concat([word(data.length), body, word(~crc)]);
}

export function png({ shades, width, zoom, colours }: Picture): Buffer {
  const [across, down] = [width * zoom, (shades.length / width) * zoom];
  // Each row starts with a zero, which says that it is not filtered.
  const rows = new Uint8Array((across + 1) * down);
  for (let y = 0; y < down; y++) {
    for (let x = 0; x < across; x++) {
      const shade = shades[Math.floor(y / zoom) * width + Math.floor(x / zoom)];
      rows[y * (across + 1) + x + 1] = Math.round(shade * (LEVELS - 1));
    }
  }
  return Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    chunk("IHDR", Buffer.concat([word(across), word(down), Buffer.from([8, 3, 0, 0, 0])])),
    chunk("PLTE", Buffer.from(palette(colours))),
    chunk("IDAT", deflateSync(rows, { level: 9 })),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}
