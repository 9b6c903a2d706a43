import { askHole } from "../../lib/host/holes.js";
import { i32, ptr } from "../ir/build.js";
import type { Expr } from "../ir/ir.js";
import type { Expression } from "../tree/expressions.js";
import type { HoleRequest } from "../tree/statements.js";
import type { Builder } from "./builder.js";
import { describe, ownDescriptor } from "./descriptors.js";
import { lowerObject } from "./designators.js";
import { lowerOperand } from "./expressions.js";
import { pinReference, touch } from "./reference.js";
import { inMemory } from "./temporaries.js";

export function lowerHoleRequest(builder: Builder, { hole, args, result }: HoleRequest): void {
  const values = args.map((argument) => describeValue(builder, argument));
  const target = result && lowerObject(builder, result);
  const receiver = target && (target.attribute ? ownDescriptor(target).address : describe(builder, target));
  builder.run(askHole, [i32(hole), receiver ?? ptr(0), ...values]);
}

/** A whole variable may be unallocated, which its descriptor then says. */
function describeValue(builder: Builder, value: Expression): Expr {
  const isWhole = value.expression === "variable" && !value.subscripts && !value.selector;
  const reference = pinReference(
    builder,
    isWhole ? lowerObject(builder, value) : inMemory(builder, lowerOperand(builder, value)),
  );
  touch(builder, reference, false);
  return describe(builder, reference);
}
