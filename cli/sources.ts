import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import type { CompileOptions } from "../dsl/options.js";
import { limits } from "../dsl/source/limits.js";
import type { SourceFile } from "../dsl/source/source.js";
import { readSourceFile } from "../lib/host/source-files.js";
import { systemFailure } from "../lib/io/host/failures.js";
import { UsageError } from "./exit-status.js";

/** What the paths on a command line come to. */
export interface Project {
  /** What the program is told that it is called. */
  readonly name: string;
  readonly sources: readonly SourceFile[];
  readonly options: CompileOptions;
}

export async function findProject(paths: readonly string[], options: CompileOptions): Promise<Project> {
  if (paths.length === 0) throw new UsageError("no source file is named", "For example: caf-ts run hello.f90 -n 4");
  const files = paths.flatMap((path) => (reading(path, () => statSync(path).isDirectory()) ? sourcesIn(path) : [path]));
  return { name: paths[0], sources: files.map((path) => reading(path, () => readSourceFile(path))), options };
}

export function sourcesIn(folder: string): string[] {
  return readdirSync(folder).map((name) => join(folder, name));
}

export function reading<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const { message, details } = systemFailure(error, `read '${path}'`);
    throw new UsageError(details.explanation ?? message);
  }
}
