import type { ImageStatus } from "./constants.js";
import type { Image } from "./image.js";
import { parallel } from "./parallel-image.js";

export type Primitive = "meeting" | "sync-images" | "query" | "lock" | "event" | "notify" | "atomic";

/** A load or store of the program that another image could race with. */
export interface AccessSite {
  readonly place: number;
  readonly name: string;
  readonly write: boolean;
  readonly volatile: boolean;
}

export interface RecordAccess {
  /** The host's handle. */
  readonly file: number;
  readonly name: string;
  readonly record: number;
  readonly write: boolean;
}

/**
 * Watches a run on the cooperative engine, and changes nothing in it. Other images are named by their index in the
 * initial team, and `image.place` says where each thing happens.
 */
export interface Observer {
  /** An image control statement begins, and so ends the image's segment. */
  segment?(image: Image, statement: string): void;
  /**
   * Each primitive and key is a queue: `release` adds the image's past to it, and `acquire` takes the oldest `count`
   * entries, or as many as there are, and orders them before the image's future. A "meeting" differs: it has a key for
   * each occasion, and each of its `count` images acquires all the entries. A "notify" orders only the put before it.
   */
  release?(image: Image, primitive: Primitive, key: string): void;
  acquire?(image: Image, primitive: Primitive, key: string, count: number): void;
  /** An atomic subroutine, on the four bytes at the address. */
  atomic?(image: Image, owner: number, address: number, reads: boolean, writes: boolean): void;
  /** Only in code that was linked for the race checker. */
  access?(image: Image, site: AccessSite, owner: number, address: number, bytes: number): void;
  /**
   * Data moves between images. A scalar is seen only in code that was linked for separate heaps. For a
   * collective, `other` is its source or result image, or 0.
   */
  transfer?(image: Image, kind: "get" | "put" | "collective", other: number, bytes: number): void;
  blocked?(image: Image): void;
  resumed?(image: Image): void;
  freed?(image: Image, address: number, bytes: number): void;
  ended?(image: Image, status: ImageStatus): void;
  /** A record of a direct-access file that a connect team shares. */
  record?(image: Image, access: RecordAccess): void;
  /** FLUSH or OPEN of such a file. */
  flush?(image: Image, file: number): void;
}

export const observerOf = (image: Image): Observer | undefined => parallel(image).observer;

/** An `owner` of 0 is the image itself. */
export function observeAccess(image: Image, site: AccessSite, owner: number, address: number, bytes: number): void {
  observerOf(image)?.access?.(image, site, owner || image.index, address, bytes);
}

/** The key of a lock, an event or an atom. */
export const keyOf = (owner: number, address: number): string => `${owner}@${address}`;
