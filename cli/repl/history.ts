import { appendFileSync, existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

/** The first line of the file. Each further one is a line that was entered, the oldest first. */
const HEADER = "caf-ts history, version 1";

export const HISTORY_LINES = 1000;

/** The lines entered at a terminal, kept across starts. Sessions that run side by side each add theirs. */
export class History {
  /** The newest first. */
  readonly lines: string[] = [];
  private path?: string;

  /** `warn` is told once if the file cannot be used. The session then goes on without it. */
  constructor(
    private readonly warn: (message: string) => void,
    path = process.env.CAF_TS_HISTORY ?? join(homedir(), ".caf_ts_history"),
  ) {
    this.path = path || undefined;
    this.attempt((file) => {
      const text = existsSync(file) ? readFileSync(file, "utf8") : "";
      const [header, ...lines] = text.split(/\r?\n/).filter(Boolean);
      if (header !== undefined && header !== HEADER) throw new Error("it is not in the format of this version");
      const kept = lines.slice(-HISTORY_LINES);
      this.lines.push(...kept.toReversed());
      if (header === undefined) appendFileSync(file, `${HEADER}\n`, { mode: 0o600 });
      if (lines.length <= 2 * HISTORY_LINES) return;
      writeFileSync(`${file}.${process.pid}`, `${[HEADER, ...kept].join("\n")}\n`, { mode: 0o600 });
      renameSync(`${file}.${process.pid}`, file);
    });
  }

  add(line: string): void {
    if (line.trim()) this.attempt((file) => appendFileSync(file, `${line}\n`));
  }

  private attempt(work: (file: string) => void): void {
    try {
      if (this.path) work(this.path);
    } catch (error) {
      this.warn(`history is not kept in '${this.path}': ${(error as Error).message}`);
      this.path = undefined;
    }
  }
}
