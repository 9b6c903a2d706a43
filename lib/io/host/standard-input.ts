import { type OpenFile, systemError } from "./file-system.js";
import { MemoryFile } from "./memory-file-system.js";

type Chunk = Uint8Array | undefined;

/** All of the input, or a function that gives its next piece when the program wants one, and undefined at its end. */
export type Input = string | Uint8Array | (() => Chunk | Promise<Chunk>);

/** Keeps what has arrived, so that REWIND and BACKSPACE work on a pipe as they do on a file. */
export class StandardInput implements OpenFile {
  private readonly arrived = new MemoryFile();
  private more?: () => Chunk | Promise<Chunk>;

  constructor(input: Input) {
    if (typeof input === "function") this.more = input;
    else this.accept(typeof input === "string" ? new TextEncoder().encode(input) : input);
  }

  size(): number {
    return this.arrived.size();
  }

  read(position: number, count: number): Uint8Array | Promise<Uint8Array> {
    while (this.more && position >= this.size()) {
      const chunk = this.more();
      if (chunk instanceof Promise) {
        return chunk.then((late) => {
          this.accept(late);
          return this.read(position, count);
        });
      }
      this.accept(chunk);
    }
    return this.arrived.read(position, count);
  }

  private accept(chunk: Chunk): void {
    if (chunk) this.arrived.write(this.size(), chunk);
    else this.more = undefined;
  }

  write(): void {
    throw systemError("EBADF");
  }

  truncate(): void {
    throw systemError("EBADF");
  }

  close(): void {}
}
