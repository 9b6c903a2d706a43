/** Gosper's glider gun. The board goes in as an array, and the strips of all images come back as one. */
import { caf, type Program, type RunOptions } from "caf-ts";
import { EMBERS, type Picture } from "./picture.js";

const GUN = [
  "........................#...........",
  "......................#.#...........",
  "............##......##............##",
  "...........#...#....##............##",
  "##........#.....#...##..............",
  "##........#...#.##....#.#...........",
  "..........#.....#.......#...........",
  "...........#...#....................",
  "............##......................",
];
export const [WIDTH, HEIGHT] = [60, 48];

export const start = Array.from({ length: WIDTH * HEIGHT }, (_, cell) =>
  Number(GUN[Math.floor(cell / WIDTH) - 3]?.[(cell % WIDTH) - 3] === "#"),
);

const fortran = caf.with({ sources: [new URL("../life/torus.f90", import.meta.url)] });

export const life = (generations: number): Program => fortran`
  use torus
  integer, allocatable :: board(:, :), strip(:, :)[:]
  integer :: n

  board = ${caf.array(start, [WIDTH, HEIGHT])}
  n = size(board, 2) / num_images()
  allocate (strip(size(board, 1), n)[*])
  strip = board(:, (this_image() - 1) * n + 1:this_image() * n)
  call evolve(strip, ${generations})
`;

export async function draw(options?: RunOptions): Promise<Picture> {
  const result = await life(150).run({ images: 4, ...options });
  return { shades: result.global<Int32Array>("strip"), width: WIDTH, zoom: 4, colours: EMBERS };
}
