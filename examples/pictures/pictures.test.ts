import { readFileSync } from "node:fs";
import { inflateSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import * as climate from "./climate.js";
import * as jacobi from "./jacobi.js";
import * as life from "./life.js";
import * as mandelbrot from "./mandelbrot.js";
import { png } from "./picture.js";
import * as vortices from "./vortices.js";

const ENGINES = ["cooperative", "threads"];
const CLEAN = { exitCode: 0, diagnostics: [], exhaustive: true };

/** Versions of zlib compress differently. */
function uncompressed(file) {
  const data = file.indexOf("IDAT");
  return Buffer.concat([file.subarray(0, data - 4), inflateSync(file.subarray(data + 4, -16))]);
}

it.each(Object.entries({ climate, jacobi, life, mandelbrot, vortices }))(
  "%s draws the gallery's picture",
  async (name, { draw }) => {
    const shown = readFileSync(new URL(`../../docs/pictures/${name}.png`, import.meta.url));
    expect(uncompressed(png(await draw())).equals(uncompressed(shown))).toBe(true);
  },
);

describe("life", () => {
  it.each(ENGINES)("has the gun back and one glider more after 30 generations, on the %s engine", async (engine) => {
    const board = (await life.life(30).run({ images: 6, engine })).global("strip");
    const changed = life.start.flatMap((cell, at) => (cell === board[at] ? [] : board[at]));
    expect(changed).toEqual([1, 1, 1, 1, 1]);
  });

  it("is clean", async () => expect(await life.life(3).check()).toMatchObject(CLEAN));
});

describe("mandelbrot", () => {
  it.each(ENGINES)("counts the steps of each point on the %s engine", async (engine) => {
    const steps = new Int32Array(30 * 24);
    await mandelbrot.mandelbrot(30, steps).run({ engine });
    const expected = steps.map((_, at) => {
      const [a, b] = [(at % 30) * 0.1 - 2.2, Math.floor(at / 30) * 0.1 - 1.2];
      let [x, y, count] = [0, 0, 0];
      for (; x * x + y * y <= 4 && count < mandelbrot.MOST_STEPS; count++) [x, y] = [x * x - y * y + a, 2 * x * y + b];
      return count;
    });
    expect(steps).toEqual(expected);
  });

  it("is clean", async () =>
    expect(await mandelbrot.mandelbrot(4, new Int32Array(12)).check({ images: 2 })).toMatchObject(CLEAN));
});

describe.each([
  ["buffered", true, "threads"],
  ["vector-subscript", false, "cooperative"],
])("a flow with %s halos", (_, buffered, engine) => {
  const velocities = Array.from({ length: 3 * 6 * 4 * 4 }, (_, at) => 0.05 * Math.sin(at * at));
  const program = vortices.flow([6, 4, 4], velocities, 5, buffered);
  const fieldOf = async (options) => [...(await program.run(options)).global("u", { tiled: true })];

  it(`has on 12 images the bits that it has on one, on the ${engine} engine`, async () => {
    const field = await fieldOf({ images: 12, engine });
    expect(field).toEqual(await fieldOf({ images: 1 }));
    expect(field.filter((value, at) => Math.abs(value - velocities[at]) > 1e-6)).toHaveLength(velocities.length);
  });

  it("is clean", async () => expect(await program.check({ images: 8 })).toMatchObject(CLEAN));
});
