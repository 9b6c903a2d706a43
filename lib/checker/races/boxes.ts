/** A set of bytes: equal runs, repeated along strides that are positive and ascend. */
export interface Box {
  readonly start: number;
  /** Just past its last byte. */
  readonly end: number;
  readonly run: number;
  readonly extents: readonly number[];
  readonly strides: readonly number[];
}

/** `shape` has an extent and a stride in bytes for each dimension. Undefined if there is no byte. */
export function boxOf(address: number, elementBytes: number, shape: readonly number[]): Box | undefined {
  if (elementBytes <= 0) return undefined;
  const dimensions: [number, number][] = [];
  let start = address;
  for (let at = 0; at < shape.length; at += 2) {
    const [extent, stride] = [shape[at], shape[at + 1]];
    if (extent <= 0) return undefined;
    if (stride < 0) start += (extent - 1) * stride;
    if (extent > 1 && stride !== 0) dimensions.push([extent, Math.abs(stride)]);
  }
  const box = { start, end: start + elementBytes, run: elementBytes, extents: [] as number[], strides: [] as number[] };
  for (const [extent, stride] of dimensions.sort((a, b) => a[1] - b[1])) {
    box.end += (extent - 1) * stride;
    if (box.extents.length === 0 && stride <= box.run) box.run += (extent - 1) * stride;
    else {
      box.extents.push(extent);
      box.strides.push(stride);
    }
  }
  return box;
}

export const bytesOfBox = ({ run, extents }: Box): number => extents.reduce((bytes, extent) => bytes * extent, run);

export function isSameBox(a: Box, b: Box): boolean {
  const isAlike = (extent: number, at: number): boolean => extent === b.extents[at] && a.strides[at] === b.strides[at];
  return a.start === b.start && a.run === b.run && a.extents.length === b.extents.length && a.extents.every(isAlike);
}

/** Visits the parts of its runs that lie from `low` to just before `high`. */
export function forEachRun(box: Box, low: number, high: number, visit: (start: number, end: number) => void): void {
  const descend = (dimension: number, start: number, span: number): void => {
    if (dimension < 0) {
      visit(Math.max(start, low), Math.min(start + span, high));
      return;
    }
    const [extent, stride] = [box.extents[dimension], box.strides[dimension]];
    const inner = span - (extent - 1) * stride;
    const last = Math.min(extent - 1, Math.floor((high - 1 - start) / stride));
    for (let index = Math.max(0, Math.floor((low - start - inner) / stride) + 1); index <= last; index++) {
      descend(dimension - 1, start + index * stride, inner);
    }
  };
  if (box.start < high && low < box.end) descend(box.extents.length - 1, box.start, box.end - box.start);
}
