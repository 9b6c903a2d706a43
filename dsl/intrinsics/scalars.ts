import type { Expr } from "../ir/ir.js";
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
export interface Computation<P extends Parameters = Parameters> {
  readonly args: Arguments<P>;
  readonly type: Type;
  /** Evaluates an expression once, so that it can be used many times. */
  hold(value: Expr): Expr;
}
