import { LINE_BYTES, type Pool } from "../../memory/pool.js";

// The words by which the threads of a run signal to each other, as indices from the start of the board. Those that
// are read all the time and seldom written share the first cache line.

/** Not 0 if a worker may be asleep. */
const SLEEPERS = 0;
const HALTING = 1;
const DEPARTURES = 2;
/** Counts the host's messages to all workers. */
const MAIL = 3;
/** What sleepers wait on. */
const BELL = LINE_BYTES / 4;
const REQUESTS = BELL + 1;
const STATUSES = 2 * BELL;

export class Board {
  private readonly at: number;

  constructor(
    private readonly words: Int32Array,
    readonly address: number,
  ) {
    this.at = address >>> 2;
  }

  static create(pool: Pool, imageCount: number): Board {
    return new Board(pool.heap.i32, pool.allocateZeroed(4 * (STATUSES + imageCount + 1)));
  }

  get departures(): number {
    return Atomics.load(this.words, this.at + DEPARTURES);
  }

  get mail(): number {
    return Atomics.load(this.words, this.at + MAIL);
  }

  get isHalting(): boolean {
    return Atomics.load(this.words, this.at + HALTING) !== 0;
  }

  status(image: number): number {
    return Atomics.load(this.words, this.at + STATUSES + image);
  }

  announce(image: number, status: number): void {
    // In this order, a status is never there while there seem to be no departures. The second count makes workers look.
    Atomics.add(this.words, this.at + DEPARTURES, 1);
    Atomics.store(this.words, this.at + STATUSES + image, status);
    Atomics.add(this.words, this.at + DEPARTURES, 1);
    this.ring();
  }

  /** Says whether this is the first call in the run. */
  halt(): boolean {
    return Atomics.exchange(this.words, this.at + HALTING, 1) === 0;
  }

  /** The host serves requests in the order of these numbers, so that output keeps the order of the segments. */
  numberRequest(): number {
    return Atomics.add(this.words, this.at + REQUESTS, 1);
  }

  flagMail(): void {
    Atomics.add(this.words, this.at + MAIL, 1);
    Atomics.notify(this.words, this.at + MAIL);
    this.ring();
  }

  awaitMail(seen: number): void {
    Atomics.wait(this.words, this.at + MAIL, seen);
  }

  /** Wakes every worker that sleeps. */
  ring(): void {
    const { words, at } = this;
    if (Atomics.load(words, at + SLEEPERS) === 0) return;
    Atomics.store(words, at + SLEEPERS, 0);
    Atomics.add(words, at + BELL, 1);
    Atomics.notify(words, at + BELL);
  }

  /** Sleeps until `ring`, unless `hasNews` holds, which is asked when it is too late to miss a ring. */
  sleep(hasNews: () => boolean, milliseconds: number): void {
    const { words, at } = this;
    const rings = Atomics.load(words, at + BELL);
    Atomics.store(words, at + SLEEPERS, 1);
    if (!hasNews()) Atomics.wait(words, at + BELL, rings, milliseconds);
  }
}
