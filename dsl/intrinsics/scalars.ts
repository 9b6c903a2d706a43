import { binary, convert, i32 } from "../ir/build.js";
import type { Expr, ValueType } from "../ir/ir.js";
import type { Type } from "../tree/types.js";
import type { Parameter } from "./parameters.js";
import type { Arguments, Parameters } from "./row.js";

export interface Complex {
  readonly re: Expr;
  readonly im: Expr;
}

export type Scalar = Expr | Complex;

type Operand<P> = P extends Parameter<infer Accepted> ? (Accepted extends "complex" ? Complex : Expr) : never;

/** The values of the arguments. Each can be used any number of times. */
export type Operands<P extends Parameters = Parameters> = {
  readonly [Name in keyof P]: P[Name] extends { optional: true } ? Operand<P[Name]> | undefined : Operand<P[Name]>;
};

/** What the definition of a scalar function may ask of the folder or the lowering that runs it. */
export interface Evaluator {
  /** Evaluates an expression once, so that it can be used many times. */
  hold(value: Expr): Expr;
  /** Unless the condition holds, the program is wrong. A `%` in the message stands for the next of the values. */
  require(condition: Expr, message: string, ...values: Expr[]): void;
}

export interface Computation<P extends Parameters = Parameters> extends Evaluator {
  readonly args: Arguments<P>;
  /** By position, with the further ones of a variadic function. */
  readonly operands: readonly (Scalar | undefined)[];
  /** The type of the result. */
  readonly type: Type;
}

export const kindOf = (type: Type): number => ("kind" in type ? type.kind : 0);

/** The type of a value in the IR; for a complex, that of its parts. */
export function irType(type: Type): ValueType {
  if (type.base === "character") return "str";
  if (type.base === "real" || type.base === "complex") return type.kind === 4 ? "f32" : "f64";
  return type.base === "integer" && type.kind === 8 ? "i64" : "i32";
}

/** Drops the bits that an integer of a short kind does not have. */
export function wrap(value: Expr, type: Type): Expr {
  const spare = 32 - 8 * kindOf(type);
  if (type.base !== "integer" || spare <= 0) return value;
  return binary("shr", binary("shl", value, i32(spare)), i32(spare));
}

/** A number of any type as a value of a numeric type other than complex. */
export const cast = (type: Type, value: Expr): Expr => wrap(convert(irType(type), value), type);
