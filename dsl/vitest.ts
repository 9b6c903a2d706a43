/** Importing this adds matchers for Fortran runs to vitest's `expect`. */
import { expect } from "vitest";
import { type FortranMatchers, matchers } from "./api/matchers.js";

declare module "vitest" {
  // biome-ignore lint/suspicious/noExplicitAny: it must repeat vitest's own declaration
  interface Matchers<T = any> extends FortranMatchers {}
}

expect.extend(matchers);
