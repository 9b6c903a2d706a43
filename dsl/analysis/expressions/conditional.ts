/** The conditional expressions of Fortran 2023. */
import { characterType, scalarValue } from "../../constants/constant.js";
import { reject } from "../../reporter.js";
import type * as ast from "../../syntax/ast/index.js";
import type { Expression } from "../../tree/expressions.js";
import { isPolymorphic } from "../../tree/types.js";
import type { Scope } from "../scope.js";
import { analyseExpression } from "./expression.js";
import { unaryOperation } from "./operations.js";
import { scalarLogical } from "./scalars.js";
import { describeValue, isSameType } from "./types.js";

export function analyseConditional(scope: Scope, node: ast.Conditional): Expression {
  const { place } = node;
  const condition = scalarLogical(scope, node.condition, "the condition");
  const [whenTrue, whenFalse] = [node.whenTrue, node.whenFalse].map((operand) => analyseExpression(scope, operand));
  if (!isSameType(whenTrue.type, whenFalse.type) || whenTrue.rank !== whenFalse.rank) {
    const message = `the two choices differ: they are ${describeValue(whenTrue)} and ${describeValue(whenFalse)}`;
    reject("type-mismatch", message, whenFalse.place);
  }
  const decided = scalarValue(condition);
  const chosen = decided ? whenTrue : whenFalse;
  if (decided !== undefined && chosen.expression === "constant") return unaryOperation("()", chosen, place);
  const { type: given, rank } = isPolymorphic(whenFalse.type) ? whenFalse : whenTrue;
  const type = given.base === "character" ? characterType(undefined, place, given.kind) : given;
  return { expression: "conditional", condition, whenTrue, whenFalse, type, rank, place };
}
