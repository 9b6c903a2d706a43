import { Reporter } from "../reporter.js";
import { decode } from "../source/encoding.js";
import type { LocatedText } from "../source/located-text.js";
import { readStatements } from "../source/read.js";
import type { Source, SourceOptions } from "../source/source.js";
import type * as ast from "./ast/index.js";
import { Cursor } from "./nesting/cursor.js";
import { nestItem } from "./nesting/parts.js";
import { nestUnit, nestUnits } from "./nesting/units.js";
import { parseReplLine, parseStatement } from "./statement.js";

export type { HolePiece, Source, SourceFile, Template, TextPiece } from "../source/source.js";

export interface ParseOptions extends SourceOptions {
  /** The main program may lack its END statement. */
  readonly snippet?: boolean;
}

/** Parses a file or a template. After an error the tree is only partial, and not fit to be analysed. */
export function parse(source: Source, options: ParseOptions, reporter: Reporter): ast.File {
  const units = reporter.attempt(() => {
    const lines = statementsOf(source, options, reporter).map((text: LocatedText) => parseStatement(text, reporter));
    return nestUnits(new Cursor(lines, reporter), options.snippet ?? false);
  });
  return { node: "file", place: { file: source.name, line: 1, column: 1 }, units: units ?? [] };
}

/** Parses an input of the REPL, whose entries may come in any order. */
export function parseEntries(source: Source, options: SourceOptions, reporter: Reporter): ast.ReplEntry[] {
  return reporter.attempt(() => entriesOf(statementsOf(source, options, reporter), reporter).entries) ?? [];
}

/** Whether an input of the REPL needs more lines: it ends with `&`, or leaves something open. */
export function isIncomplete(text: string, options: SourceOptions = {}): boolean {
  const reporter = new Reporter();
  const incomplete = reporter.attempt(() => {
    const { statements, danglingContinuation } = readStatements({ name: "", content: text }, options, reporter);
    return danglingContinuation !== undefined || entriesOf(statements, reporter).awaitsMore;
  });
  return incomplete ?? false;
}

/** A file's lines as an editor shows them. The line and column of a place count in these. */
export function sourceLines(content: string | Uint8Array): readonly string[] {
  return decode(content).lines;
}

function statementsOf(source: Source, options: SourceOptions, reporter: Reporter): readonly LocatedText[] {
  const { statements, danglingContinuation } = readStatements(source, options, reporter);
  if (danglingContinuation) reporter.error("syntax", "no line follows this continuation mark", danglingContinuation);
  return statements;
}

function entriesOf(
  statements: readonly LocatedText[],
  reporter: Reporter,
): { entries: ast.ReplEntry[]; awaitsMore: boolean } {
  const lines = statements.map((text: LocatedText) => parseReplLine(text, reporter));
  const cursor = new Cursor(lines, reporter);
  const entries: ast.ReplEntry[] = [];
  while (cursor.peek()) {
    const line = cursor.take();
    if (line.node === "bare-expression") entries.push(line);
    else {
      const entry = line.node === "unit" ? nestUnit(cursor, line.head) : nestItem(cursor, line);
      if (entry) entries.push(entry);
    }
  }
  return { entries, awaitsMore: cursor.ranOut };
}
