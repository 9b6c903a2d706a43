import { type Completer, createInterface, type Interface } from "node:readline";
import { HISTORY_LINES, type History } from "./history.js";

export interface LineOptions {
  /** Present for a terminal. */
  readonly editing?: { readonly history: History; readonly completer: Completer };
  /** Shows a line that the user has not seen being typed. */
  readonly echo?: (text: string) => void;
  onInterrupt(): void;
}

/** Standard input, a line at a time, for the prompt and for the program's READ statements alike. */
export class Lines {
  private readonly editor: Interface;
  /** Lines that were pasted or piped ahead of their turn, the last first. */
  private ahead: string[] = [];
  private arriving: string[] = [];
  private ended = false;
  private wake = (): void => {};

  constructor(private readonly options: LineOptions) {
    const { editing } = options;
    this.editor = createInterface({
      input: process.stdin,
      crlfDelay: Number.POSITIVE_INFINITY,
      ...(editing && {
        output: process.stdout,
        terminal: true,
        completer: editing.completer,
        history: editing.history.lines,
        historySize: HISTORY_LINES,
      }),
    });
    this.editor.setPrompt("");
    this.editor.on("line", (line) => {
      editing?.history.add(line);
      this.editor.setPrompt("");
      this.arriving.push(line.replace(/^\ufeff/, ""));
      this.wake();
    });
    this.editor.on("close", () => {
      this.ended = true;
      this.wake();
    });
    this.editor.on("SIGINT", options.onInterrupt);
    process.on("SIGINT", options.onInterrupt);
  }

  /** Undefined at the end of the input. Rejects if the signal comes first. */
  async next(prompt: string, signal: AbortSignal): Promise<string | undefined> {
    if (this.ahead.length === 0) {
      if (this.arriving.length === 0 && !this.ended) await this.awaitLine(prompt, signal);
      [this.ahead, this.arriving] = [this.arriving.reverse(), []];
    }
    const line = this.ahead.pop();
    if (line !== undefined) this.options.echo?.(`${prompt}${line}\n`);
    return line;
  }

  private awaitLine(prompt: string, signal: AbortSignal): Promise<void> {
    this.editor.setPrompt(prompt);
    // A READ has no prompt of its own, and must leave standing what the program has written on the line.
    if (this.options.editing && prompt) this.editor.prompt(true);
    return new Promise((resolve, reject) => {
      this.wake = resolve;
      signal.addEventListener("abort", () => reject(signal.reason), { once: true });
    });
  }

  /** Drops what has been typed or pasted and not yet taken. */
  discard(): void {
    if (!this.options.editing) return;
    [this.ahead, this.arriving] = [[], []];
    this.editor.write(null, { ctrl: true, name: "e" });
    process.stdout.write("^C\n");
    this.editor.setPrompt("");
    this.editor.write(null, { ctrl: true, name: "u" });
  }

  close(): void {
    this.editor.close();
  }
}
