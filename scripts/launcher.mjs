#!/usr/bin/env node
// dist/caf-ts.js and dist/worker.js. It starts the command, or a worker of the threads engine, from V8's code cache,
// since compiling the compiler takes longer than a short run.
// V8 refuses the cache of another version of itself, and then compiles as usual.
import { createRequire } from "node:module";

// Importing one of Node's modules would load all that it has lazily too.
const require = createRequire(import.meta.url);
const { existsSync, readFileSync, writeFileSync } = require("node:fs");
const { Script } = require("node:vm");

const code = new URL("caf-ts.code.js", import.meta.url);
const cache = new URL("caf-ts.code.cache", import.meta.url);
const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
const script = new Script(readFileSync(code, "latin1"), { filename: code.href, cachedData });

// The build leaves an empty cache, and runs a program, whose functions then go into it.
if (cachedData?.length === 0) process.on("exit", () => writeFileSync(cache, script.createCachedData()));

const command = script.runInThisContext()(require, import.meta.url);
await (import.meta.url.endsWith("/worker.js") ? command.work() : command.main(process.argv.slice(2)));
