import { type Case, type CaseFile, parseCase } from "./case.js";

export function caseOf(text: string, file: Partial<CaseFile> = {}): Case {
  return parseCase({ name: "mine/a", topic: "mine", path: "a.f90", source: new TextEncoder().encode(text), ...file });
}
