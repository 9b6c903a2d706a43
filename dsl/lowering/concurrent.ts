/** DO CONCURRENT, and the loops of a FORALL. The first index varies fastest, as the first subscript does in memory. */
import { bool } from "../ir/build.js";
import type { Concurrent } from "../tree/statements.js";
import type { Builder } from "./builder.js";
import { lowerLimits, runLoop } from "./control.js";
import { lowerControl } from "./expressions.js";
import { lowerStatements } from "./statements.js";

/** Runs `body` for each combination of the indices that the mask allows. */
export function forEachCombination(
  builder: Builder,
  { controls, mask, construct }: Concurrent,
  body: () => void,
  limits = controls.map((control) => lowerLimits(builder, control)),
): void {
  const nest = (level: number): void => {
    if (level < 0) builder.if(mask ? lowerControl(builder, mask) : bool(true), body);
    else runLoop(builder, controls[level].index, limits[level], () => nest(level - 1), construct);
  };
  nest(controls.length - 1);
}

export function lowerConcurrent(builder: Builder, statement: Concurrent): void {
  forEachCombination(builder, statement, () => lowerStatements(builder, statement.body));
}
