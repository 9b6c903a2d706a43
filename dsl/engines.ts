/** The one place that chooses an engine. */
import { runCooperative, runCooperativeSync } from "../lib/engines/cooperative/run.js";
import type { Outcome, Settings } from "../lib/engines/settings.js";
import type { Compiled, CompilerOptions } from "./compiler.js";
import { DEFAULT_IMAGES, type EngineName, type EngineOptions, failuresOf, isWatched } from "./options.js";
import type { Recipe } from "./recipe.js";
import type { Source } from "./source/source.js";
import { Watch, type Watched } from "./watch.js";

export type { Watched as Outcome };

/** A compiled program, with what another thread or process needs to compile it again. */
export interface Runnable extends Compiled {
  readonly sources: readonly Source[];
  readonly compilerOptions: CompilerOptions;
}

export interface Job extends Omit<Settings, keyof EngineOptions> {
  readonly program: Runnable;
  readonly options: EngineOptions;
  /** Gives the source files that a trace quotes. By default, from the disk. */
  readonly readFile?: CompilerOptions["readFile"];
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

export async function launch(job: Job): Promise<Watched> {
  if (!isWatched(job.options)) return LAUNCHERS[job.options.engine ?? "cooperative"](job);
  const watch = new Watch(job, settingsOf(job));
  return watch.conclude(await runCooperative(job.program.executable, watch.settings));
}

export function launchSync(job: Job): Watched {
  const { engine = "cooperative" } = job.options;
  if (engine !== "cooperative") throw new TypeError(`runSync has only the cooperative engine: use run for ${engine}`);
  const watch = new Watch(job, settingsOf(job));
  return watch.conclude(runCooperativeSync(job.program.executable, watch.settings));
}

function settingsOf({ program: _, readFile: __, options, ...host }: Job): Settings {
  const { images = DEFAULT_IMAGES, seed, timeout } = options;
  return { ...host, images, seed, timeout, fail: failuresOf(options) };
}
