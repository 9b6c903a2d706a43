import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { type Case, type CaseFile, parseCase } from "./case.js";

export function caseOf(text: string, file: Partial<CaseFile> = {}): Case {
  return parseCase({ name: "mine/a", topic: "mine", path: "a.f90", source: new TextEncoder().encode(text), ...file });
}

/** A folder that lasts as long as the test. Its files are executable. */
export function folderWith(files: Record<string, string>): string {
  const folder = mkdtempSync(join(tmpdir(), "cases-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text, { mode: 0o755 });
  }
  return folder;
}
