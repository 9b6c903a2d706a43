/**
 * For the race detector, a loop writes down the addresses of the accesses that `touches.ts` could not lift, and hands
 * them over in batches. That keeps the loop a kernel.
 */
import { observeLog } from "../../lib/images/observer.js";
import { add, bool, eq, i32, str } from "../ir/build.js";
import type { Access, Expr, IrFunction, Local, MemoryType, Stmt } from "../ir/ir.js";
import { BYTES } from "../ir/memory.js";
import { mapBodies, mapExpressions, rewriteExpression, rewriteStatements } from "../ir/walk.js";
import { isShort } from "./effects.js";
import { isClosed, isObserved, mapEvaluated, unobserved } from "./touches.js";

const LOG_BYTES = 1024;
/** Each log takes room in the frame. */
const MOST_LOGS = 64;

interface Use {
  readonly address: Expr;
  readonly memory: MemoryType;
  readonly access: Access;
}

class Logger {
  private count = 0;

  constructor(private readonly fn: IrFunction) {}

  statements(body: Stmt[]): Stmt[] {
    return body.flatMap((statement) => {
      const isWorthwhile = statement.op === "for" && !isShort(statement) && isClosed([statement]);
      return isWorthwhile ? this.nest(statement) : mapBodies(statement, (inner) => this.statements(inner));
    });
  }

  private nest(loop: Stmt & { op: "for" }): Stmt[] {
    const [opening, closing]: Stmt[][] = [[], []];
    const statement = (original: Stmt): Stmt[] => {
      const entries: Stmt[] = [];
      const log = ({ address, memory, access }: Use, write: boolean): boolean => {
        if (!isObserved(access) || access.image || this.count++ >= MOST_LOGS) return false;
        const start: Expr = { op: "frame", type: "ptr", offset: this.fn.frameBytes };
        this.fn.frameBytes += LOG_BYTES;
        const used: Local = { op: "local", type: "i32" };
        const args = [str(access.name ?? ""), bool(write), i32(BYTES[memory]), start, used];
        const flush: Stmt = { op: "run", routine: observeLog, args, place: access.place ?? loop.place };
        const empty: Stmt = { op: "set", local: used, value: i32(0) };
        opening.push(empty);
        closing.push(flush);
        entries.push(
          { op: "if", test: eq(used, LOG_BYTES), yes: [flush, empty], no: [] },
          {
            op: "store",
            memory: "ptr",
            address: add(start, used),
            value: rewriteExpression(address, unobserved),
            access: { region: used },
          },
          { op: "set", local: used, value: add(used, 4) },
        );
        return true;
      };
      const own = mapExpressions(original, (root) =>
        mapEvaluated(root, (expr) => (expr.op === "load" && log(expr, false) ? unobserved(expr) : expr)),
      );
      const isLogged = own.op === "store" && log(own, true);
      return [...entries, isLogged ? { ...own, access: { ...own.access, lifted: true } } : own];
    };
    const body = rewriteStatements(loop.body, { statement });
    return [...opening, { ...loop, body }, ...closing];
  }
}

export function logAccesses(fn: IrFunction): Stmt[] {
  return new Logger(fn).statements(fn.body);
}
