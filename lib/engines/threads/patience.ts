/** Of so many waits in a row that end in sleep, one spins for the longest time again. */
const RETRY_INTERVAL = 128;
/** So many waits in a row may end in sleep before the spinning is cut short. */
const FORGIVEN = 3;

/**
 * How long a worker spins before it sleeps. Spinning saves the cost of being woken, but on a busy machine it keeps
 * the awaited thread from the core, so it is cut short for as long as it does not pay.
 */
export class Patience {
  private sleeps = 0;

  constructor(readonly longest: number) {}

  /** In milliseconds. */
  get time(): number {
    if (this.sleeps <= FORGIVEN || this.sleeps % RETRY_INTERVAL === 0) return this.longest;
    return this.longest / 2 ** (this.sleeps - FORGIVEN);
  }

  paid(): void {
    this.sleeps = 0;
  }

  failed(): void {
    this.sleeps++;
  }
}
