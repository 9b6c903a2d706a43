/** GO TO in its forms, RETURN and STOP. */
import { integerConstant } from "../../constants/constant.js";
import { reject, unsupported } from "../../reporter.js";
import type * as ast from "../../syntax/ast/index.js";
import type { Expression } from "../../tree/expressions.js";
import type { Statement } from "../../tree/statements.js";
import type { NumericType } from "../../tree/types.js";
import { scalarVariable } from "../expressions/definition.js";
import { referenceTo } from "../expressions/designators.js";
import { analyseExpression } from "../expressions/expression.js";
import { binaryOperation } from "../expressions/operations.js";
import { requireScalar, scalarInteger, scalarLogical } from "../expressions/scalars.js";
import { describeType } from "../expressions/types.js";
import { requireDialect, type Scope } from "../scope.js";
import { assignmentTo, blockOf, hiddenVariable, ifThen } from "./build.js";
import { branchTo, checkReturn } from "./flow.js";

type Branch = ast.GoTo | ast.ComputedGoTo | ast.AssignedGoTo | ast.Assign | ast.ArithmeticIf;

/** Goes to the label whose key the selector equals. The keys are 1, 2, 3 and so on, unless they are given. */
export function branchOn(
  scope: Scope,
  selector: Expression,
  labels: readonly number[],
  keys: readonly number[] = labels.map((_, position) => position + 1),
): Statement {
  const { place, type } = selector;
  const cases = labels.map((label, position) => {
    const key = integerConstant(keys[position], place, (type as NumericType).kind);
    return { ranges: [{ low: key, high: key }], body: [branchTo(scope, label, place)] };
  });
  return { statement: "select-case", construct: {}, selector, cases, otherwise: [], place };
}

function analyseArithmeticIf(scope: Scope, { value: node, targets, place }: ast.ArithmeticIf): Statement {
  const what = "the value of an arithmetic IF";
  const value = requireScalar(analyseExpression(scope, node), what);
  if (value.type.base !== "integer" && value.type.base !== "real") {
    reject("type-mismatch", `${what} must be integer or real, not ${describeType(value.type)}`, value.place);
  }
  const copy = hiddenVariable(scope, "value", value.type, place);
  const is = (relation: "<" | "=="): Expression =>
    binaryOperation(relation, referenceTo(copy), integerConstant(0, place));
  const [negative, zero, positive] = targets.map((label) => [branchTo(scope, label, place)]);
  const choice = ifThen(is("<"), negative, [ifThen(is("=="), zero, positive)]);
  return blockOf([copy], [assignmentTo(copy, value, place), choice], place);
}

function labelVariable(scope: Scope, { name, place }: ast.Name): Expression {
  return scalarVariable(
    scope,
    { node: "reference", name, parts: [], place },
    "integer",
    "a variable that holds a label",
  );
}

export function analyseBranch(scope: Scope, node: Branch): Statement {
  const { place } = node;
  switch (node.node) {
    case "go-to":
      return branchTo(scope, node.target, place);
    case "computed-go-to":
      return branchOn(scope, scalarInteger(scope, node.selector, "the selector of GO TO"), node.targets);
    case "arithmetic-if":
      return analyseArithmeticIf(scope, node);
    case "assign":
      labelVariable(scope, node.variable);
      return assignmentTo(scope.variable(node.variable.name, place), integerConstant(node.target, place), place);
    case "assigned-go-to": {
      const labels = [...new Set(node.targets)];
      if (labels.length === 0) unsupported("an assigned GO TO without a list of labels", place);
      return branchOn(scope, labelVariable(scope, node.variable), labels, labels);
    }
  }
}

export function analyseReturn(scope: Scope, { alternate, place }: ast.Return): Statement[] {
  checkReturn(scope, place);
  const leave: Statement = { statement: "return", place };
  if (!alternate) return [leave];
  const { unit } = scope;
  const choice = unit.entity === "procedure" && unit.dummies.find(({ name }) => name.startsWith("*"));
  if (!choice) reject("construct", "RETURN can have a value only in a subroutine with a * argument", alternate.place);
  return [assignmentTo(choice, scalarInteger(scope, alternate, "an alternate return"), place), leave];
}

function analyseStopCode(scope: Scope, node: ast.Expression): Expression {
  const code = requireScalar(analyseExpression(scope, node), "a stop code");
  if (code.type.base === "integer" || code.type.base === "character") return code;
  return reject(
    "type-mismatch",
    `a stop code must be integer or character, not ${describeType(code.type)}`,
    code.place,
  );
}

export function analyseStop(scope: Scope, node: ast.Stop): Statement {
  const { keyword, place } = node;
  if (keyword === "pause")
    unsupported("the PAUSE statement", place, { hint: "To wait for a line, write read (*, *)." });
  if (keyword === "all stop") requireDialect(scope, "ALL STOP", [], place);
  if (keyword === "stop" && scope.unit.entity === "procedure" && scope.unit.pure) {
    reject("not-pure", "a pure procedure cannot STOP", place, { hint: "It may use ERROR STOP." });
  }
  const code = node.code && analyseStopCode(scope, node.code);
  const quiet = node.quiet && scalarLogical(scope, node.quiet, "QUIET=");
  return { statement: "stop", error: keyword !== "stop", code, quiet, place };
}
