import { compileSources } from "../dsl/compiler.js";
import { launch } from "../dsl/engines.js";
import { compileOptionsOf, conflictIn } from "../dsl/options.js";
import { readFileIfAny } from "../lib/host/source-files.js";
import { DiskFileSystem } from "../lib/io/host/disk-file-system.js";
import { FILES } from "../lib/io/host/messages.js";
import { createFileService } from "../lib/io/host/service.js";
import { EXIT, UsageError } from "./exit-status.js";
import type { CommandOptions } from "./options.js";
import { lostOutput, report, reportRemarks } from "./report.js";
import { findProject } from "./sources.js";
import { StandardStreams } from "./streams.js";

/** `caf-ts run`. Gives the exit status. */
export async function run(paths: readonly string[], args: readonly string[], options: CommandOptions): Promise<number> {
  const conflict = conflictIn(options);
  if (conflict) throw new UsageError(conflict);
  const { sources, options: compilerOptions, remarks } = findProject(paths, compileOptionsOf(options));
  const readFile = (path: string) => sources.find((source) => source.name === path)?.content ?? readFileIfAny(path);

  const { compiled, diagnostics } = compileSources(sources, { ...compilerOptions, readFile });
  await report(compiled ? diagnostics : [...diagnostics, ...remarks], options.diagnostics, readFile);
  if (!compiled) return EXIT.rejected;
  if (options.explain) reportRemarks(compiled.explain(), options.diagnostics);

  const streams = new StandardStreams();
  const signal = interruption();
  const outcome = await launch({
    program: { ...compiled, sources, compilerOptions },
    options,
    args: [sources[0].name, ...args],
    environment: process.env,
    services: { [FILES.name]: createFileService({ ...streams, fileSystem: new DiskFileSystem() }) },
    signal,
  });
  const failure = streams.finish();
  await report([...outcome.diagnostics, ...(failure ? [lostOutput(failure)] : [])], options.diagnostics, readFile);
  return failure ? outcome.exitCode || EXIT.violation : outcome.exitCode;
}

/** Aborts at the first Ctrl-C. A second one finds no listener, and ends the process at once. */
function interruption(): AbortSignal {
  const controller = new AbortController();
  process.once("SIGINT", () => controller.abort());
  return controller.signal;
}
