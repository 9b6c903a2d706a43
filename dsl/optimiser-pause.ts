/**
 * V8 would optimise the compiler's own code while it runs, on other threads. For a short compilation that takes
 * longer than the compilation does, and takes cores from the images.
 */
import { createRequire } from "node:module";
import { getEnvironmentData, setEnvironmentData } from "node:worker_threads";

/** Workers inherit it. */
const PERMISSION = "caf-ts may set V8's options";

/** V8's options are those of the whole process, so only the command may change them, and not a library. */
export function allowOptimiserPauses(): void {
  const isChosen = [...process.execArgv, process.env.NODE_OPTIONS ?? ""].some((each) => /opt|turbofan|jit/.test(each));
  if (!isChosen) setEnvironmentData(PERMISSION, true);
}

/** A worker that starts meanwhile finds its code cache refused, and so starts more slowly. */
export function withOptimiserPaused<Result>(compile: () => Result): Result {
  if (!getEnvironmentData(PERMISSION)) return compile();
  const v8: typeof import("node:v8") = createRequire(import.meta.url)("node:v8");
  v8.setFlagsFromString("--no-turbofan");
  try {
    return compile();
  } finally {
    v8.setFlagsFromString("--turbofan");
  }
}
