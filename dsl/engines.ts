/** The one place that chooses an engine. */
import { runCooperative, runCooperativeSync } from "../lib/engines/cooperative/run.js";
import type { Outcome, Settings } from "../lib/engines/settings.js";
import type { Compiled, CompilerOptions } from "./compiler.js";
import { DEFAULT_IMAGES, type EngineName, type EngineOptions, failuresOf } from "./options.js";
import type { Recipe } from "./recipe.js";
import type { Source } from "./source/source.js";

export type { Outcome };

/** A compiled program, with what another thread or process needs to compile it again. */
export interface Runnable extends Compiled {
  readonly sources: readonly Source[];
  readonly compilerOptions: CompilerOptions;
}

export interface Job extends Omit<Settings, keyof EngineOptions> {
  readonly program: Runnable;
  readonly options: EngineOptions;
}

const LAUNCHERS: Readonly<Record<EngineName, (job: Job) => Promise<Outcome>>> = {
  cooperative: (job) => runCooperative(job.program.executable, settingsOf(job)),
  async threads(job) {
    const { executable, sources, compilerOptions, included } = job.program;
    const recipe: Recipe = { sources, compilerOptions, included };
    const { runOnThreads } = await import("../lib/engines/threads/run.js");
    const entry = new URL("worker.js", import.meta.url);
    return runOnThreads(executable, { ...settingsOf(job), threads: job.options.threads, entry, recipe });
  },
};

export function launch(job: Job): Promise<Outcome> {
  return LAUNCHERS[job.options.engine ?? "cooperative"](job);
}

export function launchSync(job: Job): Outcome {
  const { engine = "cooperative" } = job.options;
  if (engine !== "cooperative") throw new TypeError(`runSync has only the cooperative engine: use run for ${engine}`);
  return runCooperativeSync(job.program.executable, settingsOf(job));
}

function settingsOf({ program: _, options, ...host }: Job): Settings {
  const { images = DEFAULT_IMAGES, seed, timeout } = options;
  return { ...host, images, seed, timeout, fail: failuresOf(options) };
}
