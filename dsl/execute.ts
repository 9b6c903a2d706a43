import { Capture } from "./api/capture.js";
import type { Result, RunOptions } from "./api/types.js";
import { type CompilerOptions, compileSources } from "./compiler.js";
import { launch } from "./engines.js";
import { compileOptionsOf, REJECTED } from "./options.js";
import type { Source } from "./source/source.js";

export interface ExecuteOptions extends RunOptions, Pick<CompilerOptions, "snippet" | "readFile" | "tuning"> {}

/** Compiles and runs with everything in memory. Whatever is wrong with the program is in the result. */
export async function execute(sources: readonly Source[], options: ExecuteOptions): Promise<Result> {
  const compilerOptions = { ...compileOptionsOf(options), snippet: options.snippet, tuning: options.tuning };
  const { compiled, diagnostics } = compileSources(sources, { ...compilerOptions, readFile: options.readFile });
  if (compiled) {
    const capture = new Capture({ ...compiled, sources, compilerOptions }, diagnostics, options);
    return capture.resultOf(await launch(capture.job));
  }
  const none = (): never => {
    throw new Error(`the program was rejected: ${diagnostics.map(({ message }) => message).join("; ")}`);
  };
  const nothing = { stdout: "", stderr: "", images: [], files: {}, text: none, values: none, global: none };
  return { ...nothing, exitCode: REJECTED, diagnostics };
}
