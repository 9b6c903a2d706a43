// Builds dist/. With --quick it writes source maps for debugging, and no type declarations.
import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import "./grammar.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const quick = process.argv.includes("--quick");

/** Each is a file of dist/, made from a module. Code finds a worker's entry as `new URL("NAME.js", import.meta.url)`. */
const entries = {
  index: "dsl/index.ts",
  vitest: "dsl/vitest.ts",
  "caf-ts-main": "cli/caf-ts.ts",
  "caf-spec-main": "cli/caf-spec.ts",
};

/** Ohm takes a tenth of a short run to load, and only a wrong statement needs it. */
const lazyOhm = {
  name: "lazy-ohm",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^ohm-js$/ }, ({ path }) => ({ path, namespace: "lazy" }));
    onLoad({ filter: /.*/, namespace: "lazy" }, () => ({
      contents: `import { createRequire } from "node:module";
        export const makeRecipe = (recipe) => createRequire(import.meta.url)("ohm-js").makeRecipe(recipe);`,
    }));
  },
};

mkdirSync("dist", { recursive: true });
for (const name of readdirSync("dist")) {
  if (name !== "types" || !quick) rmSync(`dist/${name}`, { recursive: true });
}

await build({
  entryPoints: Object.fromEntries(Object.entries(entries).filter(([, path]) => existsSync(path))),
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  packages: "external",
  sourcemap: quick,
  plugins: [lazyOhm],
  logLevel: "warning",
}).catch(() => process.exit(1));

for (const command of ["caf-ts", "caf-spec"]) {
  const script = `#!/usr/bin/env node\nimport { main } from "./${command}-main.js";\nawait main(process.argv.slice(2));\n`;
  writeFileSync(`dist/${command}.js`, script);
  chmodSync(`dist/${command}.js`, 0o755);
}

if (!quick) {
  const tsc = ["node_modules/typescript/bin/tsc", "--project", "scripts/tsconfig.types.json"];
  execFileSync(process.execPath, tsc, { stdio: "inherit" });
}
