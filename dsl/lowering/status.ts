import { messageOf, statOf } from "../../lib/values/errors.js";
import { apply, bool, i32 } from "../ir/build.js";
import type { Expr } from "../ir/ir.js";
import type { Expression } from "../tree/expressions.js";
import type { Status } from "../tree/statements.js";
import { integerType, logicalType, type Type } from "../tree/types.js";
import type { Builder } from "./builder.js";
import { lowerObject, requireData } from "./designators.js";
import { convertValue } from "./operators.js";
import { storeValue, type Value } from "./value.js";

/** Defines a scalar variable with a value of type `from`. An optional dummy argument that is absent is left alone. */
export function define(builder: Builder, variable: Expression, from: Type, value: Value): void {
  const target = lowerObject(builder, variable);
  builder.if(target.present ?? bool(true), () =>
    storeValue(builder, requireData(builder, target), convertValue(from, target.type, value)),
  );
}

/** Defines a scalar integer, logical or character variable of any kind with an `i32`, an `i64` or a `str`. */
export function defineScalar(builder: Builder, variable: Expression, value: Expr): void {
  const from = value.type === "str" ? variable.type : variable.type.base === "logical" ? logicalType() : integerType();
  define(builder, variable, from, value);
}

function rethrow(_image: unknown, condition: unknown): never {
  throw condition;
}

/**
 * Runs `body`, and gives STAT= and ERRMSG= the `ErrorCondition` that it raises. Evaluate the statement's own
 * expressions first: an error in a function that they call is not this statement's.
 */
export function withStatus(builder: Builder, { stat, errmsg }: Status, body: () => void): void {
  if (!stat) {
    builder.scope(body);
    return;
  }
  const caught = builder.local("object");
  const code = builder.mutable(i32(0));
  const attempted = builder.capture(body);
  const handler = builder.capture(() => {
    // An absent optional argument as STAT= counts as no STAT=.
    const { present } = lowerObject(builder, stat);
    if (present)
      builder.if(
        present,
        () => {},
        () => builder.run(rethrow, [caught]),
      );
    builder.set(code, apply("i32", statOf, [caught]));
    if (errmsg) defineScalar(builder, errmsg, apply("str", messageOf, [caught]));
  });
  builder.emit({ op: "attempt", body: attempted, caught, handler });
  defineScalar(builder, stat, code);
}
