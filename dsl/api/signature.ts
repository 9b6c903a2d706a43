/** The types of `caf.fn`, which are spelled as in Fortran and checked by TypeScript. */
import type { Complex, Shaped } from "../../lib/host/data.js";

type Real = "real" | "real(4)" | "real(8)";
type Integer = "integer" | "integer(1)" | "integer(2)" | "integer(4)";
type ScalarType = Integer | "integer(8)" | Real | "complex" | "complex(4)" | "complex(8)" | "logical" | "character";

export type FortranType = ScalarType | `${ScalarType}, dimension(:${string})`;

/** Without a result, it is a subroutine. */
export interface Signature {
  readonly args?: readonly FortranType[];
  readonly result?: FortranType;
}

type ScalarOf<Type> = Type extends Integer | Real
  ? number
  : Type extends "integer(8)"
    ? bigint
    : Type extends "logical"
      ? boolean
      : Type extends "character"
        ? string
        : Complex;

interface TypedArrays {
  "integer(1)": Int8Array;
  "integer(2)": Int16Array;
  "integer(4)": Int32Array;
  integer: Int32Array;
  "integer(8)": BigInt64Array;
  real: Float32Array;
  "real(4)": Float32Array;
  "real(8)": Float64Array;
}

type ArgumentOf<Type> = Type extends `${infer Element}, dimension(${string})`
  ? Shaped<Element extends keyof TypedArrays ? TypedArrays[Element] : ScalarOf<Element>[]>
  : ScalarOf<Type>;

type ArgumentsOf<Types> = Types extends readonly unknown[]
  ? { -readonly [At in keyof Types]: ArgumentOf<Types[At]> }
  : [];

type ResultOf<Type> = Type extends ScalarType ? ScalarOf<Type> | Promise<ScalarOf<Type>> : unknown;

/** The TypeScript function that has this signature. */
export type Implementation<Of extends Signature> = (...args: ArgumentsOf<Of["args"]>) => ResultOf<Of["result"]>;
