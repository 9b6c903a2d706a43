import { type Diagnostic, diagnostic, type Place } from "./diagnostic.js";

/** For an exception that nothing expected. It names the frame that threw, and spares the user the rest. */
export function internalError(error: unknown, place?: Place): Diagnostic {
  const [what, where = ""] = String((error as Error | undefined)?.stack ?? error).split(/\n\s+(?=at )/);
  return diagnostic("error", "internal-error", `${what} ${where}`.trim(), place, {
    hint: "This is a bug in caf-ts. Please report it, with the program.",
  });
}

export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes("call stack");
}
