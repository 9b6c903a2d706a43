import { Violation } from "../diagnostics/violation.js";
import { Heap } from "./heap.js";
import { Pool } from "./pool.js";

// A dropped heap is collected late and keeps its pages until then, so the heaps of finished runs are used again.

/** One page short of 4 GiB, so that the address past the end of any block fits in 32 bits. */
const PAGES = 65535;
const MOST_SPARES = 16;
/** Clearing a heap makes all its used pages resident, so the spares together keep no more than this. */
const MOST_SPARE_BYTES = 128 << 20;

const spares: { readonly heap: Heap; readonly used: number }[] = [];

export function createHeap(): Heap {
  try {
    return new Heap(new WebAssembly.Memory({ initial: PAGES, maximum: PAGES, shared: true }));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new Violation("limit", "the system refused the address space for the heap", {
      hint: "A run reserves about 10 GiB of addresses, and uses only what it touches. Raise `ulimit -v`.",
    });
  }
}

/** A heap that is all zeros. */
export function takeHeap(): Heap {
  const spare = spares.pop();
  spare?.heap.u8.fill(0, 0, spare.used);
  return spare?.heap ?? createHeap();
}

/** Nothing may use the heap afterwards. */
export function returnHeap(heap: Heap): void {
  const used = new Pool(heap).highWater;
  const kept = spares.reduce((bytes, spare) => bytes + spare.used, used);
  if (spares.length < MOST_SPARES && kept <= MOST_SPARE_BYTES) spares.push({ heap, used });
}
