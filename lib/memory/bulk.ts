// V8 copies within a shared buffer a word or even a byte at a time, but WebAssembly's `memory.copy` is a memmove.

const I32 = 0x7f;
const section = (id: number, content: number[]): number[] => [id, content.length, ...content];
const letter = (name: string): number[] => [1, name.charCodeAt(0)];

/** `(func (export "c") (param i32 i32 i32) (memory.copy (local.get 0) (local.get 1) (local.get 2)))` */
const BODY = [0, 0x20, 0, 0x20, 1, 0x20, 2, 0xfc, 0x0a, 0, 0, 0x0b];

const MODULE = [
  ...[0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
  ...section(1, [1, 0x60, 3, I32, I32, I32, 0]),
  // (import "h" "m" (memory 0 65536 shared))
  ...section(2, [1, ...letter("h"), ...letter("m"), 2, 3, 0, 0x80, 0x80, 0x04]),
  ...section(3, [1, 0]),
  ...section(7, [1, ...letter("c"), 0, 0]),
  ...section(10, [1, BODY.length, ...BODY]),
];

/** The ranges may overlap. */
export type Copy = (to: number, from: number, bytes: number) => void;

let compiled: WebAssembly.Module | undefined;

export function bulkCopy(memory: WebAssembly.Memory): Copy {
  compiled ??= new WebAssembly.Module(Uint8Array.from(MODULE));
  return new WebAssembly.Instance(compiled, { h: { m: memory } }).exports.c as Copy;
}
