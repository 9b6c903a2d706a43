/** Procedures with BIND(C) that no Fortran source defines. */
import { sleep } from "../../lib/intrinsics/clocks.js";
import { failUnsupported } from "../../lib/intrinsics/errors.js";
import { bool, constant, convert, div, str } from "../ir/build.js";
import type { Procedure } from "../tree/entities.js";
import type { Builder } from "./builder.js";
import { homeOf } from "./homes.js";
import { registerTypeOf } from "./layout.js";
import { asExpr, loadValue, storeValue } from "./value.js";

/** Fortran has no way to pause, so programs borrow these. Each has the number of its units in a second. */
const PAUSES: ReadonlyMap<string | undefined, number> = new Map([
  ["sleep", 1],
  ["usleep", 1e6],
]);

export function isProvided({ bindName, dummies, result }: Procedure): boolean {
  const variables = result ? [...dummies, result] : dummies;
  const isPlain = variables.every(({ type, shape }) => type.base === "integer" && !shape);
  return PAUSES.has(bindName) && dummies.length === 1 && isPlain;
}

export const describeCall = ({ bindName }: Procedure): string => `calling the C function '${bindName}'`;

/** What stands for its body. */
export function lowerCFunction(builder: Builder, procedure: Procedure): void {
  const { bindName, dummies, result } = procedure;
  if (!isProvided(procedure)) {
    builder.failIf(bool(true), failUnsupported, [str(describeCall(procedure))]);
    return;
  }
  const units = convert("f64", asExpr(loadValue(builder, homeOf(builder, dummies[0]))));
  builder.run(sleep, [div(units, constant("f64", PAUSES.get(bindName) ?? 1))]);
  if (result) storeValue(builder, homeOf(builder, result), convert(registerTypeOf(result.type), constant("i32", 0)));
}
