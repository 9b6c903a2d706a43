// Measures what --race costs, against a plain run on the same engine, and prints the table of docs/performance.md.
//   node examples/benchmarks/races.mjs
import { readdirSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { execute } from "./processes.mjs";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const files = ["compute", "latency"].flatMap((folder) =>
  readdirSync(here(folder)).map((name) => here(`${folder}/${name}`)),
);

async function measure(file, ...flags) {
  const command = [process.execPath, here("../../dist/caf-ts.js"), "run", file, "-n", "2", ...flags];
  const { stdout, bytes } = await execute(command, { weigh: true });
  return { seconds: Number(/^seconds +(\S+)/m.exec(stdout)[1]), bytes };
}

console.log("| with `--race`, to without | time | peak memory |\n| --- | --- | --- |");
for (const file of files) {
  const [plain, watched] = [await measure(file), await measure(file, "--race")];
  const ratio = (field) => (watched[field] / plain[field]).toFixed(1);
  console.log(`| ${basename(file, ".f90")} | ${ratio("seconds")} | ${ratio("bytes")} |`);
}
