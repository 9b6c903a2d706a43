/** The grid of resilient-jacobi.f90 after four failures, put together from the images that hold its parts by then. */
import { compile, type RunOptions } from "caf-ts";
import { EMBERS, type Picture, stretched } from "./picture.js";

export async function draw(options?: RunOptions): Promise<Picture> {
  const program = compile([new URL("../resilient-jacobi.f90", import.meta.url)]);
  const result = await program.run({ images: 36, fail: ["1@5", "9@12", "20@12", "33@30"], ...options });

  const [hosts, u] = [result.values<Int32Array>("host")[1], result.values<Float64Array>("u")];
  // After an even number of sweeps, the first half of `u` is the newer one.
  const grid = [...hosts].flatMap((image) => [...u[image - 1].subarray(0, u[image - 1].length / 2)]);
  return { shades: stretched(grid), width: 64, zoom: 3, colours: EMBERS };
}
