/** What moved between images, and how long they waited. */
export interface Traffic {
  readonly messages: number;
  readonly bytes: number;
  /** In seconds, as if each image had a core to itself and messages took no time. */
  readonly waiting: number;
}

export interface LineStats extends Traffic {
  readonly file: string;
  readonly line: number;
  /** A loop moves single elements to or from one image, where a section could go in one message. */
  readonly elementwise: boolean;
}

/** `from` is the image that the data leaves, or that `to` waited for. */
export interface PairStats extends Traffic {
  readonly from: number;
  readonly to: number;
}

export interface NodeTraffic {
  /** How many pairs of images exchange anything, in either direction. */
  readonly pairs: number;
  readonly messages: number;
  readonly bytes: number;
}

export interface Stats extends Traffic {
  /** In the order of the source. They include collectives, which belong to no pair. */
  readonly lines: readonly LineStats[];
  readonly pairs: readonly PairStats[];
  /** If the images have been placed on nodes. */
  readonly nodes?: { readonly count: number; readonly within: NodeTraffic; readonly between: NodeTraffic };
}
