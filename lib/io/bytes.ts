// In this folder a string has one character for each byte of a file or of a default character variable.

export const NO_BYTES: Uint8Array = new Uint8Array(0);

const ARGUMENT_LIMIT = 8192;

export function textOf(codes: Uint8Array | Uint16Array): string {
  let text = "";
  for (let start = 0; start < codes.length; start += ARGUMENT_LIMIT) {
    const piece = codes.length > ARGUMENT_LIMIT ? codes.subarray(start, start + ARGUMENT_LIMIT) : codes;
    text += Reflect.apply(String.fromCharCode, undefined, piece);
  }
  return text;
}

export function bytesOf(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export const encodeUtf8 = (text: string): string => textOf(encoder.encode(text));
export const decodeUtf8 = (text: string): string => decoder.decode(bytesOf(text));

export function concatenate(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/** Bytes that grow at the end. */
export class ByteBuffer {
  length = 0;
  private store = NO_BYTES;

  /** Adds `count` zeros, and says where they start. */
  extend(count: number): number {
    const start = this.length;
    this.length += count;
    if (this.length > this.store.length) {
      const larger = new Uint8Array(Math.max(this.length, Math.min(2 * start, 2 ** 31), 64));
      if (start > 0) larger.set(this.store.subarray(0, start));
      this.store = larger;
    }
    return start;
  }

  append(bytes: Uint8Array): void {
    const start = this.extend(bytes.length);
    this.store.set(bytes, start);
  }

  appendRange(source: Uint8Array, from: number, count: number): void {
    const start = this.extend(count);
    const { store } = this;
    // Making a view costs more than copying a few bytes.
    if (count > 32) store.set(source.subarray(from, from + count), start);
    else for (let index = 0; index < count; index++) store[start + index] = source[from + index];
  }

  appendText(text: string): void {
    const start = this.extend(text.length);
    const { store } = this;
    for (let index = 0; index < text.length; index++) store[start + index] = text.charCodeAt(index);
  }

  resize(length: number): void {
    if (length > this.length) this.extend(length - this.length);
    else this.store.fill(0, length, this.length);
    this.length = length;
  }

  /** Valid until the buffer next changes. */
  view(): Uint8Array {
    return this.store.subarray(0, this.length);
  }

  /** Hands over the contents, and starts again. */
  take(): Uint8Array {
    const { store, length } = this;
    this.store = NO_BYTES;
    this.length = 0;
    return length <= 64 ? store.slice(0, length) : store.subarray(0, length);
  }
}
