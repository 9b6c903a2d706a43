// Builds dsl/syntax/grammar/fortran.ohm ahead of time, since building it at every start would take longer than a run.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";

const folder = new URL("../dsl/syntax/grammar/", import.meta.url);
const target = new URL("fortran.generated.js", folder);
const source = readFileSync(new URL("fortran.ohm", folder), "utf8").replace(/^\s*\/\/.*$/gm, "");
const hash = createHash("sha256")
  .update(source)
  .update(readFileSync(new URL(import.meta.url)));
const stamp = `// Generated from fortran.ohm by scripts/grammar.mjs: ${hash.digest("hex")}\n`;

if (!existsSync(target) || !readFileSync(target, "utf8").startsWith(stamp)) {
  const temporary = new URL(`fortran.generated.${process.pid}`, folder);
  writeFileSync(temporary, stamp + generate(await import("ohm-js")));
  renameSync(temporary, target);
}

function generate({ grammar, pexprs }) {
  const terminal = /"([^"]+)"/g;
  const spellings = new Set([...source.matchAll(terminal)].map((match) => match[1]));
  const keywords = [...spellings].filter((spelling) => /^[a-z]/.test(spelling));
  const terminals = [...new Set(["<name>", ...keywords, ...spellings])];
  const codes = new Map(terminals.map((spelling, index) => [spelling, String.fromCharCode(0x100 + index)]));

  // Fortran reserves no words, so a name is the range of codes that takes in every keyword.
  const anyName = `"${codes.get("<name>")}".."${codes.get(keywords.at(-1))}"`;
  const built = grammar(source.replace(terminal, (_, text) => (text === "<name>" ? anyName : `"${codes.get(text)}"`)));

  /** For each child of an expression, whether it has a value, which terminals, `words` and lookahead have not. */
  function valued(expression) {
    if (expression instanceof pexprs.Seq) return expression.factors.flatMap(valued);
    if (expression instanceof pexprs.Alt) return valued(expression.terms[0]);
    if (expression instanceof pexprs.Iter) return valued(expression.expr);
    if (expression instanceof pexprs.Not) return [];
    if (expression instanceof pexprs.Lookahead) return valued(expression.expr).map(() => false);
    if (expression instanceof pexprs.Apply) return [!["end", "words"].includes(expression.ruleName)];
    return [expression instanceof pexprs.Param];
  }
  const valuedChildren = Object.entries(built.rules)
    .filter(([name]) => !name.startsWith("words"))
    .map(([name, { body }]) => [name, valued(body).flatMap((hasValue, index) => (hasValue ? [index] : []))]);

  const withoutSource = (key, value) => (key === "source" || key === "sourceInterval" ? undefined : value);
  const recipe = JSON.stringify(JSON.parse(built.toRecipe()), withoutSource);
  return [
    `export const recipe = ${JSON.stringify(recipe)};`,
    `export const codes = new Map(${JSON.stringify([...codes])});`,
    `export const valuedChildren = new Map(${JSON.stringify(valuedChildren)});`,
    "",
  ].join("\n");
}
