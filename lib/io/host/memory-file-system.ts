import { ByteBuffer } from "../bytes.js";
import {
  type Action,
  type Creation,
  type FileStatus,
  type FileSystem,
  type OpenFile,
  systemError,
} from "./file-system.js";

/** A file that would grow past this finds the disk full. */
const MAX_FILE_BYTES = 2 ** 31 - 1;

export class MemoryFile implements OpenFile {
  private readonly contents = new ByteBuffer();

  size(): number {
    return this.contents.length;
  }

  read(position: number, count: number): Uint8Array {
    return this.contents.view().slice(position, position + count);
  }

  write(position: number, bytes: Uint8Array): void {
    if (position + bytes.length > this.size()) this.truncate(position + bytes.length);
    this.contents.view().set(bytes, position);
  }

  truncate(size: number): void {
    if (size > MAX_FILE_BYTES) throw systemError("ENOSPC");
    this.contents.resize(size);
  }

  close(): void {}
}

/** Files in, files out. Every folder exists. */
export class MemoryFileSystem implements FileSystem {
  private readonly entries = new Map<string, MemoryFile>();

  /** A string stands for its UTF-8 encoding. The contents are copied. */
  constructor(files: Readonly<Record<string, string | Uint8Array>> = {}) {
    for (const [name, contents] of Object.entries(files)) {
      const bytes = typeof contents === "string" ? new TextEncoder().encode(contents) : contents;
      this.open(this.resolve(name), "write", "replace").write(0, bytes);
    }
  }

  /** A copy of every file, by its path. */
  files(): Map<string, Uint8Array> {
    return new Map([...this.entries].map(([path, file]) => [path, file.read(0, file.size())]));
  }

  resolve(name: string): string {
    const parts: string[] = [];
    for (const part of name.split("/")) {
      if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
      else if (part !== "" && part !== ".") parts.push(part);
    }
    return (name.startsWith("/") ? "/" : "") + parts.join("/");
  }

  open(path: string, action: Action, creation: Creation): OpenFile {
    if (path === "" || path === "/") throw systemError("EISDIR");
    const existing = this.entries.get(path);
    if (existing && creation === "new") throw systemError("EEXIST");
    if (!existing && creation === "old") throw systemError("ENOENT");
    if (!existing && creation === "unknown" && action === "read") throw systemError("ENOENT");
    const file = existing ?? new MemoryFile();
    if (creation === "replace") file.truncate(0);
    this.entries.set(path, file);
    return file;
  }

  scratch(): OpenFile {
    return new MemoryFile();
  }

  status(path: string): FileStatus | undefined {
    const file = this.entries.get(path);
    return file && { size: file.size(), readable: true, writable: true };
  }

  remove(path: string): void {
    if (!this.entries.delete(path)) throw systemError("ENOENT");
  }
}
