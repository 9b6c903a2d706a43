import type { Place } from "../../lib/diagnostics/diagnostic.js";
import { fillMessage } from "../../lib/intrinsics/errors.js";
import { checkedReal } from "../constants/arithmetic.js";
import { characterType, isConstant, mapConstants } from "../constants/constant.js";
import { bool, constant } from "../ir/build.js";
import { reject } from "../reporter.js";
import type { ComplexValue, Constant, ConstantValue, Expression } from "../tree/expressions.js";
import type { Type } from "../tree/types.js";
import { evaluate } from "./evaluate.js";
import { byName, type Result, type Row, type Use } from "./row.js";
import { type Complex, type Evaluator, irType, type Scalar } from "./scalars.js";

export function scalarOfValue(type: Type, value: ConstantValue): Scalar {
  const held = irType(type);
  if (type.base === "logical") return bool(value as boolean);
  if (type.base !== "complex") return constant(held, held === "i32" ? Number(value) : value);
  const { re, im } = value as ComplexValue;
  return { re: constant(held, re), im: constant(held, im) };
}

export function valueOfScalar(type: Type, scalar: Scalar): ConstantValue {
  if (!("op" in scalar)) {
    const { re, im }: Complex = scalar;
    return { re: evaluate(re) as number, im: evaluate(im) as number };
  }
  const value = evaluate(scalar);
  return type.base === "integer" ? BigInt(value) : type.base === "logical" ? Boolean(value) : value;
}

export function constantEvaluator(place: Place): Evaluator {
  return {
    hold: (value) => constant(value.type, evaluate(value)),
    require(condition, message, ...values) {
      if (!evaluate(condition)) reject("invalid-argument", fillMessage(message, values.map(evaluate)), place);
    },
  };
}

function realParts(value: ConstantValue): number[] {
  if (typeof value === "number") return [value];
  return typeof value === "object" && "re" in value ? [value.re, value.im] : [];
}

/** Whether every argument that is present is a constant. */
export function allConstant(args: readonly (Expression | undefined)[]): args is readonly (Constant | undefined)[] {
  return args.every((argument) => !argument || isConstant(argument));
}

/** Folds a function that is defined by `compute`, element by element. */
export function foldComputation(form: Row, use: Use & Result): Constant | undefined {
  const { args, type, place } = use;
  if (!form.compute || !allConstant(args)) return undefined;
  const given = args.filter((argument) => argument !== undefined);
  const context = { ...constantEvaluator(place), args: byName(form, args), type };
  const folded = mapConstants(type, given, place, (...values) => {
    let next = 0;
    const operands = args.map((argument) => argument && scalarOfValue(argument.type, values[next++]));
    const value = valueOfScalar(type, form.compute?.(byName(form, operands), { ...context, operands }) as Scalar);
    const mayOverflow = !form.module && values.flatMap(realParts).every(Number.isFinite);
    if (mayOverflow) for (const part of realParts(value)) checkedReal(part, 8, place);
    return value;
  });
  const [first] = folded.values;
  return type.base === "character" && typeof first === "string"
    ? { ...folded, type: characterType(first.length, place, type.kind) }
    : folded;
}
