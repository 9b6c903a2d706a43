/** Writes the gallery's pictures into a folder: npx tsx examples/pictures/draw.ts [FOLDER] */
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { draw as climate } from "./climate.js";
import { draw as jacobi } from "./jacobi.js";
import { draw as life } from "./life.js";
import { draw as mandelbrot } from "./mandelbrot.js";
import { png } from "./picture.js";
import { draw as vortices } from "./vortices.js";

const folder = process.argv[2] ?? ".";
mkdirSync(folder, { recursive: true });
for (const [name, draw] of Object.entries({ climate, jacobi, life, mandelbrot, vortices })) {
  const file = join(folder, `${name}.png`);
  writeFileSync(file, png(await draw()));
  console.log(file);
}
