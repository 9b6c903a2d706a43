import type { Diagnostic, Place, Related } from "../../lib/diagnostics/diagnostic.js";
import { findRule } from "../../spec/rules/index.js";

type Paint = (text: string) => string;

/** The colours that diagnostics use, under kleur's names. */
export type Palette = Readonly<Record<"bold" | "red" | "yellow" | "cyan" | "gray", Paint>>;

export interface RenderOptions {
  /** The lines of a source file, if it is known. */
  readonly linesOf?: (file: string) => readonly string[] | undefined;
  readonly palette?: Palette;
}

const plain: Paint = (text) => text;
const NO_COLOUR: Palette = { bold: plain, red: plain, yellow: plain, cyan: plain, gray: plain };

/** How much of a long source line is shown on either side of the caret. */
const REACH = 80;
/** The text form shows no more related places than this. JSON has them all. */
const MOST_RELATED = 12;

/** One line of JSON. */
export function renderJson(diagnostic: Diagnostic): string {
  const { severity, code, message, file, line, column, image, rule, hint, related } = diagnostic;
  return `${JSON.stringify({ severity, code, message, file, line, column, image, rule, hint, related })}\n`;
}

/** Lines of text for people: what is wrong, the source line with a caret, the rule, and what to do. */
export function renderDiagnostic(diagnostic: Diagnostic, options: RenderOptions = {}): string {
  const { bold, red, yellow, cyan, gray } = options.palette ?? NO_COLOUR;
  const { severity, code, message, rule, hint, related = [] } = diagnostic;
  const tone = severity === "error" ? red : yellow;
  const lines = [
    `${heading(diagnostic, tone(severity))} ${bold(printable(message))} ${gray(`[${code}]`)}`,
    ...excerpt(diagnostic, tone, options),
  ];
  let shown: Partial<Place> = diagnostic;
  for (const other of related.slice(0, MOST_RELATED)) {
    lines.push(`${heading(other, cyan("note"))} ${printable(other.message)}`);
    if (locationOf(other) !== locationOf(shown)) lines.push(...excerpt(other, cyan, options));
    shown = other;
  }
  if (related.length > MOST_RELATED) {
    lines.push(`${cyan("note")}: ${related.length - MOST_RELATED} more; --diagnostics json lists them all`);
  }
  const sentence = rule && findRule(rule)?.sentence;
  if (sentence) lines.push(`  ${cyan("rule")}: ${sentence} ${gray(`[${rule}]`)}`);
  if (hint) lines.push(`  ${cyan("hint")}: ${printable(hint)}`);
  return `${lines.join("\n")}\n`;
}

function heading(entry: Related, label: string): string {
  const location = locationOf(entry);
  const image = entry.image === undefined ? "" : ` on image ${entry.image}`;
  return `${location && `${printable(location)}: `}${label}${image}:`;
}

function locationOf({ file, line, column }: Partial<Place>): string {
  return [file, line, column].filter((part) => part !== undefined).join(":");
}

function excerpt({ file, line, column = 1 }: Partial<Place>, tone: Paint, options: RenderOptions): string[] {
  const text = file === undefined || line === undefined ? undefined : options.linesOf?.(file)?.[line - 1];
  if (text === undefined) return [];
  const { gray } = options.palette ?? NO_COLOUR;
  const at = column - 1;
  const before = printable(at > REACH ? `...${text.slice(at - REACH, at)}` : text.slice(0, at));
  const after = printable(text.length > at + REACH ? `${text.slice(at, at + REACH)}...` : text.slice(at));
  const number = String(line).padStart(5);
  return [
    `${gray(`${number} |`)} ${before}${after}`.trimEnd(),
    `${gray(`${" ".repeat(number.length)} |`)} ${blanksUnder(before)}${tone("^")}`,
  ];
}

/** Blanks as wide as the text in a terminal, whatever its tab stops. */
function blanksUnder(text: string): string {
  const wide = /[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}\p{Emoji_Presentation}]/gu;
  return text
    .replace(/\p{Mark}/gu, "")
    .replace(wide, "  ")
    .replace(/[^\t]/gu, " ");
}

/** Control characters in a user's text must not drive the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Control}\t]/gu, "\ufffd");
}
