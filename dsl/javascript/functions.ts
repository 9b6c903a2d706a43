import type { IrFunction, Stmt } from "../ir/ir.js";
import type { Effects } from "../passes/effects.js";
import { lifetimesOf } from "../passes/lifetimes.js";
import { StatementWriter } from "./statements.js";
import type { Unit } from "./unit.js";
import { Variables, ZERO } from "./variables.js";

interface Manner {
  readonly effects: Effects;
  /** False for code that must run to its end. */
  readonly mayYield: boolean;
  /** What to write in place of the function's own body. */
  readonly statements?: Stmt[];
}

/** A function or generator expression. It takes the image, and then the parameters. */
export function writeFunction(unit: Unit, fn: IrFunction, { effects, mayYield, statements = fn.body }: Manner): string {
  const { givesWay, cycle, frame } = effects;
  const variables = new Variables(lifetimesOf({ ...fn, body: statements }));
  const writer = new StatementWriter(unit, fn, variables, mayYield);
  if (cycle) writer.giveWay(fn.place);
  writer.write(statements);

  const { expressions } = writer;
  let body = writer.lines.join("\n");
  if (fn.result) body += `\nreturn ${ZERO[fn.result]};`;
  if (expressions.usesFrame) {
    body = frame
      ? `const frame=${expressions.block(frame.block)}+${frame.offset};\n${body}`
      : `const frame=image.allocate(${fn.frameBytes});\ntry{${body}}finally{image.free(frame)}`;
  }
  const blocks = [...expressions.blocks].map((index) => `s${index}=image.statics[${index}]`);
  const declarations = [...blocks, ...variables.declarations(fn.params.length)];
  // An indirect call may pass too few arguments.
  const params = fn.params.map((param) => `${variables.of(param)}=${ZERO[param.type]}`);
  const head = `function${givesWay ? "*" : ""}(${["image", ...params]})`;
  return `${head}{\n${declarations.length > 0 ? `let ${declarations};\n` : ""}${body}\n}`;
}

/** The function as a generator, which is how the runtime and indirect calls take it. */
export function asGenerator(unit: Unit, fn: IrFunction): string {
  const name = unit.callee(fn);
  const params = ["image", ...fn.params.map((_, position) => `a${position}`)];
  return unit.linkage.effects.of(fn).givesWay ? name : `function*(${params}){return ${name}(${params})}`;
}
