import type { Diagnostic } from "../../lib/diagnostics/diagnostic.js";
import type { Reporter } from "../reporter.js";
import type * as ast from "../syntax/ast/index.js";
import type { MainProgram, Program } from "../tree/entities.js";
import { BUILT_IN } from "./modules/built-in.js";
import type { AnalysisOptions } from "./options.js";
import { Registry } from "./registry.js";
import { Scope } from "./scope.js";
import { analyseProgram } from "./units/program.js";

function mainProgramOf(files: readonly ast.File[], { reporter, options }: Registry): ast.MainProgram | undefined {
  const [first, ...others] = files.flatMap(({ units }) => units.filter((unit) => unit.node === "program"));
  for (const { place } of others) {
    const related = [{ message: "the first main program", ...first.place }];
    reporter.error("duplicate", "a program can have only one main program", place, { related });
  }
  if (!first && !options.partial) {
    reporter.error("missing-program", "there is no main program", files[0]?.place, {
      hint: "Give the file that has the PROGRAM along with the others.",
    });
  }
  return first;
}

/** Entities are analysed as they are needed, but people read from the top. */
function sortByPlace(diagnostics: Diagnostic[]): void {
  const files = [...new Set(diagnostics.map(({ file }) => file))];
  diagnostics.sort((a, b) => files.indexOf(a.file) - files.indexOf(b.file) || (a.line ?? 0) - (b.line ?? 0));
}

/** The typed tree of a whole program. If errors are reported it is partial, and asking it may throw a `Rejection`. */
export function analyse(files: readonly ast.File[], options: AnalysisOptions, reporter: Reporter): Program {
  const registry = new Registry(options, reporter);
  const node = mainProgramOf(files, registry);
  const main: MainProgram = {
    entity: "program",
    name: node?.name?.name ?? "main",
    place: node?.place ?? files[0]?.place ?? BUILT_IN,
    end: node?.end.place,
    variables: [],
    contains: [],
    body: [],
  };
  const library = files.flatMap(({ units }) => units.filter((unit) => unit.node !== "program"));
  const part = node ?? { specifications: [], body: [], contains: [] };
  const program = analyseProgram(new Scope(registry, "unit", main), main, part, library);
  sortByPlace(reporter.diagnostics);
  return program;
}
