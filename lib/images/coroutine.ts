/**
 * What an image yields to its scheduler:
 * - nothing, to give way and be resumed later;
 * - a generator, to have it run on the scheduler's stack and be resumed with its result, or with what it throws;
 * - a `Suspension`, which only the engines make and read.
 */
export type Yielded = undefined | Blocking<unknown> | Suspension;

export interface Suspension {
  readonly suspended: true;
}

/** Work that may block. Run it with `yield*`. */
export interface Blocking<Result = void> extends Generator<Yielded, Result, unknown> {}
