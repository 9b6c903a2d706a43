import { bulkCopy, type Copy } from "./bulk.js";

/** No data is below this address, so that code can reach an element from any address up to this far before it. */
export const LOWEST_ADDRESS = 1 << 16;

/** The one linear memory of a run. An address is an unsigned number, so an index is `address >>> 2` and the like. */
export class Heap {
  readonly u8: Uint8Array;
  readonly i8: Int8Array;
  readonly i16: Int16Array;
  readonly i32: Int32Array;
  readonly u32: Uint32Array;
  readonly i64: BigInt64Array;
  readonly f32: Float32Array;
  readonly f64: Float64Array;
  private bulk: Copy | undefined = undefined;

  /** The memory is shared and has its full size from the start, so that these views stay valid. */
  constructor(readonly memory: WebAssembly.Memory) {
    const { buffer } = memory;
    this.u8 = new Uint8Array(buffer);
    this.i8 = new Int8Array(buffer);
    this.i16 = new Int16Array(buffer);
    this.i32 = new Int32Array(buffer);
    this.u32 = new Uint32Array(buffer);
    this.i64 = new BigInt64Array(buffer);
    this.f32 = new Float32Array(buffer);
    this.f64 = new Float64Array(buffer);
  }

  /** The ranges may overlap. Only a subscript that was not checked leads outside the heap, and then nothing is copied. */
  copy(to: number, from: number, bytes: number): void {
    this.bulk ??= bulkCopy(this.memory);
    if (bytes > 0 && Math.max(to, from) + bytes <= this.u8.length) this.bulk(to, from, bytes);
  }
}
