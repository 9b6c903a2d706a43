import { fileURLToPath } from "node:url";
import { build } from "esbuild";

// Lets vitest run any test file without a build.
export async function setup() {
  await import("./grammar.mjs");
  // A worker thread cannot load TypeScript, so its entry is put where the source looks for it.
  const [entry, outfile] = ["worker-main.ts", "worker.js"].map((name) =>
    fileURLToPath(new URL(`../dsl/${name}`, import.meta.url)),
  );
  await build({ entryPoints: [entry], outfile, bundle: true, format: "esm", platform: "node", packages: "external" });
}
