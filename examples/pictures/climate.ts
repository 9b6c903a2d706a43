/** The temperatures of climate.f90: the ocean, and below it the atmosphere. */
import { compile, type RunOptions } from "caf-ts";
import { EMBERS, type Picture, stretched } from "./picture.js";

export async function draw(options?: RunOptions): Promise<Picture> {
  const program = compile([new URL("../climate.f90", import.meta.url)], { std: "tr" });
  const result = await program.run({ images: 8, ...options });
  return { shades: stretched([...result.global<Float64Array>("t")]), width: 48, zoom: 4, colours: EMBERS };
}
