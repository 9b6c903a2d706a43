import { availableParallelism } from "node:os";
import type { Executable } from "../../images/image.js";
import { layOut, layOutStatics } from "../../images/layout.js";
import { ParallelImage } from "../../images/parallel-image.js";
import { Pool } from "../../memory/pool.js";
import { returnHeap, takeHeap } from "../../memory/spare-heaps.js";
import { CooperativeEngine } from "../cooperative/engine.js";
import { haltFor, outcomeOf } from "../reports.js";
import { checkImageCount, closeServices, newEntropy, type Outcome, runOf, type Settings } from "../settings.js";
import { Board } from "./board.js";
import { Crew } from "./crew.js";

export interface ThreadSettings extends Settings {
  /** By default as many as there are cores. There are never more than images. */
  readonly threads?: number;
  /** The module that each worker runs. It calls `serve`. */
  readonly entry: URL;
  /** What a worker needs in order to compile the program again. It must survive a structured clone. */
  readonly recipe: unknown;
}

/** How long a worker spins before it sleeps, in milliseconds: hardly at all if it would take a core from another. */
const PATIENCE = { ownCore: 0.2, sharedCore: 0.002 };

async function runOnHeap(executable: Executable, settings: ThreadSettings, pool: Pool): Promise<Outcome> {
  const { images, seed, fail, args, recipe } = settings;
  const cores = availableParallelism();
  const threads = Math.min(images, settings.threads ?? cores);
  const layout = layOut(pool, images);
  const board = Board.create(pool, images);
  const staticToken = layOutStatics(pool, images, executable.statics.bytes, true);
  const entropy = settings.entropy ?? seed ?? newEntropy();
  const common = {
    recipe,
    settings: { images, seed, entropy, fail, args, environment: { ...settings.environment } },
    memory: pool.heap.memory,
    layout,
    board: board.address,
    staticToken,
    threads,
    patience: threads <= cores ? PATIENCE.ownCore : PATIENCE.sharedCore,
  };
  // Neighbours talk most, so each worker gets a run of them.
  const firstOf = (thread: number): number => Math.floor((thread * images) / threads) + 1;
  const assignments = Array.from({ length: threads }, (_, thread) => ({
    ...common,
    first: firstOf(thread),
    count: firstOf(thread + 1) - firstOf(thread),
  }));
  const outcome = await new Crew(board, settings).work(settings.entry, assignments);

  if (settings.inspect) {
    const surroundings = {
      run: runOf(settings, executable, []),
      engine: new CooperativeEngine(pool.heap, images, {}),
      pool,
      layout,
    };
    const remains = Array.from({ length: images }, (_, position) => new ParallelImage(position + 1, surroundings));
    for (const image of remains) image.loadStatics(executable.statics.index, staticToken);
    settings.inspect(remains);
  }
  return outcome;
}

/** Runs the images on worker threads, with this thread as their host. No worker is left when it settles. */
export async function runOnThreads(executable: Executable, settings: ThreadSettings): Promise<Outcome> {
  let pool: Pool | undefined;
  try {
    checkImageCount(settings.images);
    pool = new Pool(takeHeap());
    return await runOnHeap(executable, settings, pool);
  } catch (thrown) {
    return outcomeOf([], haltFor(thrown));
  } finally {
    if (pool) returnHeap(pool.heap);
    closeServices(settings);
  }
}
