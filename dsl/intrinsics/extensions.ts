/** Intrinsics of gfortran that belong to no other topic. */
import { flushUnit } from "../../lib/io/units/table.js";
import { integerConstant, logicalConstant } from "../constants/constant.js";
import { binary, i32, ne } from "../ir/build.js";
import { lowerIndex } from "../lowering/expressions.js";
import { scalarOperand } from "../lowering/operand.js";
import { expressionFor } from "../lowering/reference.js";
import { lowerStatements } from "../lowering/statements.js";
import { materialise } from "../lowering/temporaries.js";
import type { Expression } from "../tree/expressions.js";
import { integerType } from "../tree/types.js";
import { indexOr } from "./arrays/arguments.js";
import { emitter } from "./emitter.js";
import { INTEGER, LOGICAL, optional, REAL, scalar } from "./parameters.js";
import { defaultLogical, typeOfFirst } from "./results.js";
import { type Lowering, type Row, row } from "./row.js";

/** The status with which a shell reports a process that has aborted. */
const ABORTED = 134;

const UNSUPPORTED = {
  subroutine: `alarm backtrace chdir chmod ctime dtime fdate fget fgetc fput fputc free fseek fstat ftell gerror getcwd getlog gmtime
    idate itime kill link lstat ltime perror rename signal stat symlnk system ttynam umask unlink`,
  "impure function": `access chdir chmod ctime dtime fdate fget fgetc fnum fput fputc fstat ftell getcwd getgid getuid ierrno isatty
    kill link lstat malloc mclock mclock8 rename secnds signal stat symlnk system ttynam umask unlink`,
} as const;

function stop({ builder, place }: Lowering, error: boolean, code: Expression | undefined): void {
  lowerStatements(builder, [{ statement: "stop", error, code, quiet: logicalConstant(true, place), place }]);
}

export const extensionIntrinsics: readonly Row[] = [
  row({
    name: "isnan",
    class: "elemental function",
    extension: true,
    summary: "Whether a real is a NaN.",
    parameters: { x: REAL },
    result: defaultLogical,
    compute: ({ x }) => ne(x, x),
  }),
  ...(["and", "or", "xor"] as const).map((name) =>
    row({
      name,
      class: "elemental function",
      extension: true,
      summary: `As the operator \`.${name}.\`, for logical arguments.`,
      parameters: { i: LOGICAL, j: LOGICAL },
      result: typeOfFirst,
      compute: ({ i, j }) => binary(name, i, j),
    }),
  ),
  row({
    name: "exit",
    class: "subroutine",
    extension: true,
    summary: "As a quiet ERROR STOP with this code, or as STOP if it is 0 or left out.",
    parameters: { status: optional(scalar(INTEGER)) },
    call({ status }, lowering) {
      const { builder } = lowering;
      const code = indexOr(emitter(builder), status, i32(0));
      const held = expressionFor(builder, materialise(builder, scalarOperand(integerType(), code)));
      builder.if(
        ne(code, 0),
        () => stop(lowering, true, held),
        () => stop(lowering, false, undefined),
      );
    },
  }),
  row({
    name: "abort",
    class: "subroutine",
    extension: true,
    summary: `As a quiet ERROR STOP with the code ${ABORTED}.`,
    parameters: {},
    call: (_, lowering) => stop(lowering, true, integerConstant(ABORTED, lowering.place)),
  }),
  row({
    name: "flush",
    class: "subroutine",
    extension: true,
    summary: "As the FLUSH statement, by default for every unit.",
    parameters: { unit: optional(scalar(INTEGER)) },
    call: ({ unit }, { builder }) => builder.run(flushUnit, unit ? [lowerIndex(builder, unit)] : []),
  }),
  ...Object.entries(UNSUPPORTED).flatMap(([form, names]) =>
    names.split(/\s+/).map(
      (name): Row => ({
        name,
        class: form as Row["class"],
        extension: true,
        unsupported: true,
        summary: "Not supported.",
        parameters: {},
      }),
    ),
  ),
];
