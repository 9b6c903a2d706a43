import { spawn } from "node:child_process";
import { constants } from "node:os";

export interface Ended {
  readonly stdout: string;
  readonly stderr: string;
  /** As a shell gives it: 128 and the signal's number, if a signal ended the command. */
  readonly status: number;
  readonly timedOut: boolean;
}

export interface ShellOptions {
  readonly cwd: string;
  readonly seconds: number;
  readonly input?: string;
  readonly signal?: AbortSignal;
}

/** How long a launcher gets to end its images before it is killed. */
const GRACE_MS = 2000;
const MOST_OUTPUT = 10_000_000;

/**
 * Runs the user's command line in a process group of its own, with `words` after it. They are passed to the shell as
 * arguments, so it never reads them as commands.
 */
export function runInShell(command: string, words: readonly string[], options: ShellOptions): Promise<Ended> {
  const { cwd, seconds, input = "", signal } = options;
  signal?.throwIfAborted();
  // The command runs in another folder than the one where the user typed it.
  const anchored = command.trim().replace(/^(?=[\w.-]+\/)/, '"$CAF_SPEC_START"/');
  const env = { ...process.env, CAF_SPEC_START: process.cwd() };
  const child = spawn("sh", ["-c", `${anchored} "$@"`, "sh", ...words], { cwd, env, detached: true });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream].setEncoding("utf8").on("data", (text: string) => {
      if (output[stream].length < MOST_OUTPUT) output[stream] += text;
    });
  }
  child.stdin.on("error", () => {}).end(input);

  const signalGroup = (name: NodeJS.Signals): void => {
    try {
      if (child.pid) process.kill(-child.pid, name);
    } catch {
      // The group has ended already.
    }
  };
  const kill = (): void => {
    signalGroup("SIGKILL");
    // A process that has left the group may still hold the pipes open.
    child.stdout.destroy();
    child.stderr.destroy();
  };
  let killer: NodeJS.Timeout | undefined;
  const end = (): void => {
    signalGroup("SIGTERM");
    killer ??= setTimeout(kill, GRACE_MS);
  };
  const limit = setTimeout(end, Math.min(seconds * 1000, 2 ** 31 - 1));
  signal?.addEventListener("abort", end);

  return new Promise<Ended>((resolve, reject) => {
    child.on("error", reject);
    child.on("close", (code, name) => {
      if (signal?.aborted) reject(signal.reason);
      resolve({
        ...output,
        status: name ? 128 + constants.signals[name] : (code ?? 0),
        timedOut: killer !== undefined,
      });
    });
  }).finally(() => {
    clearTimeout(limit);
    clearTimeout(killer);
    signal?.removeEventListener("abort", end);
    kill();
  });
}
