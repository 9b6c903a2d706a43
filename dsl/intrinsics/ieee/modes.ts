/** JavaScript and WebAssembly round to nearest, underflow gradually, never halt and keep no flags. */
import { failUnsupported } from "../../../lib/intrinsics/errors.js";
import { ROUNDING } from "../../../lib/intrinsics/ieee.js";
import { logicalConstant } from "../../constants/constant.js";
import { bool, eq, i32, not, str } from "../../ir/build.js";
import type { Expr } from "../../ir/ir.js";
import type { Builder } from "../../lowering/builder.js";
import { lowerOperand } from "../../lowering/expressions.js";
import type { Expression } from "../../tree/expressions.js";
import { defineElements } from "../outputs.js";
import { builtIn, INTEGER, LOGICAL, optional, out, REAL, scalar, unread } from "../parameters.js";
import { defaultLogical } from "../results.js";
import { type Parameters, type Row, row } from "../row.js";
import { scalarOfValue, valueOfScalar } from "../states.js";

type Module = Row["module"];

const X = optional(unread(REAL));
const FLAG = builtIn("ieee_flag_type");
const ROUND = scalar(builtIn("ieee_round_type"));
const RADIX = optional(scalar(INTEGER));

function support(
  feature: string,
  answer: boolean,
  parameters: Parameters = { x: X },
  module: Module = "ieee_arithmetic",
): Row {
  return {
    name: `ieee_support_${feature}`,
    class: "inquiry function",
    module,
    summary: `Always ${answer}.`,
    parameters,
    result: defaultLogical,
    fold: (_, { place }) => logicalConstant(answer, place),
  };
}

/** Ends the run unless every element of the argument asks for what is so anyway. */
function accept(builder: Builder, argument: Expression, isKept: (value: Expr) => Expr, feature: string): void {
  const values = lowerOperand(builder, argument);
  builder.forEach(values.extents, (indices) =>
    builder.failIf(not(isKept(scalarOfValue(builder, values.at(indices)) as Expr)), failUnsupported, [str(feature)]),
  );
}

function report(builder: Builder, variable: Expression, value: Expr): void {
  defineElements(builder, variable, () => valueOfScalar(builder, variable.type, value));
}

/** Saving and restoring what cannot change. */
function saving(what: "status" | "modes"): Row[] {
  const keyword = what === "status" ? "status_value" : "modes";
  const saved = scalar(builtIn(`ieee_${what}_type`));
  const common = { class: "subroutine", module: "ieee_exceptions" } as const;
  return [
    {
      ...common,
      name: `ieee_get_${what}`,
      summary: `Saves the floating-point ${what}.`,
      parameters: { [keyword]: out(saved) },
      call: (args, { builder }) => report(builder, args[keyword], i32(0)),
    },
    {
      ...common,
      name: `ieee_set_${what}`,
      summary: `Restores the floating-point ${what}, which cannot have changed.`,
      parameters: { [keyword]: saved },
      call: () => {},
    },
  ];
}

export const ieeeModeIntrinsics: readonly Row[] = [
  ...["datatype", "denormal", "subnormal", "divide", "inf", "nan", "sqrt", "io"].map((feature) =>
    support(feature, true),
  ),
  ...["standard", "underflow_control"].map((feature) => support(feature, false)),
  support("flag", false, { flag: scalar(FLAG), x: X }, "ieee_exceptions"),
  support("halting", false, { flag: scalar(FLAG) }, "ieee_exceptions"),
  row({
    name: "ieee_support_rounding",
    class: "transformational function",
    module: "ieee_arithmetic",
    summary: "True for `ieee_nearest` alone.",
    parameters: { round_value: ROUND, x: X },
    result: defaultLogical,
    compute: ({ round_value }) => eq(round_value, ROUNDING.nearest),
  }),
  row({
    name: "ieee_get_rounding_mode",
    class: "subroutine",
    module: "ieee_arithmetic",
    summary: "Always `ieee_nearest`.",
    parameters: { round_value: out(ROUND), radix: RADIX },
    call: ({ round_value }, { builder }) => report(builder, round_value, i32(ROUNDING.nearest)),
  }),
  row({
    name: "ieee_set_rounding_mode",
    class: "subroutine",
    module: "ieee_arithmetic",
    summary: "Accepts `ieee_nearest` alone.",
    parameters: { round_value: ROUND, radix: RADIX },
    call: ({ round_value }, { builder }) =>
      accept(builder, round_value, (mode) => eq(mode, ROUNDING.nearest), "a rounding mode other than ieee_nearest"),
  }),
  row({
    name: "ieee_get_underflow_mode",
    class: "subroutine",
    module: "ieee_arithmetic",
    summary: "Always gradual.",
    parameters: { gradual: out(scalar(LOGICAL)) },
    call: ({ gradual }, { builder }) => report(builder, gradual, bool(true)),
  }),
  row({
    name: "ieee_set_underflow_mode",
    class: "subroutine",
    module: "ieee_arithmetic",
    summary: "Accepts gradual underflow alone.",
    parameters: { gradual: scalar(LOGICAL) },
    call: ({ gradual }, { builder }) => accept(builder, gradual, (value) => value, "abrupt underflow"),
  }),
  row({
    name: "ieee_get_halting_mode",
    class: "elemental subroutine",
    module: "ieee_exceptions",
    summary: "Always false.",
    parameters: { flag: FLAG, halting: out(LOGICAL) },
    call: ({ halting }, { builder }) => report(builder, halting, bool(false)),
  }),
  row({
    name: "ieee_set_halting_mode",
    class: "pure subroutine",
    module: "ieee_exceptions",
    summary: "Accepts false alone.",
    parameters: { flag: FLAG, halting: LOGICAL },
    call: ({ halting }, { builder }) => accept(builder, halting, not, "halting on a floating-point exception"),
  }),
  row({
    name: "ieee_set_flag",
    class: "pure subroutine",
    module: "ieee_exceptions",
    summary: "Has no effect, since no flag can be read.",
    parameters: { flag: FLAG, flag_value: LOGICAL },
    call: () => {},
  }),
  {
    name: "ieee_get_flag",
    class: "elemental subroutine",
    module: "ieee_exceptions",
    unsupported: true,
    summary: "Not supported.",
    parameters: {},
  },
  ...saving("status"),
  ...saving("modes"),
];
