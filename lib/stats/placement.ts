/** Ways to place images on the nodes of a cluster. */
import type { NodeTraffic, PairStats, Stats } from "./stats.js";

/** The node of each image. */
export type Placement = (image: number) => number;

export const inOrder =
  (imagesPerNode: number): Placement =>
  (image) =>
    Math.floor((image - 1) / imagesPerNode);

/** Each node has a brick of the grid. The first codimension varies fastest, and the last has no extent. */
export function inBricks(brick: readonly number[], coextents: readonly number[]): Placement {
  return (image) => {
    let [rest, node, nodes] = [image - 1, 0, 1];
    brick.forEach((side, codimension) => {
      const extent = coextents[codimension] ?? rest + 1;
      node += nodes * Math.floor((rest % extent) / side);
      nodes *= Math.ceil(extent / side);
      rest = Math.floor(rest / extent);
    });
    return node;
  };
}

function total(pairs: readonly PairStats[]): NodeTraffic {
  const sum = (field: "messages" | "bytes"): number => pairs.reduce((sofar, pair) => sofar + pair[field], 0);
  const distinct = new Set(pairs.map(({ from, to }) => `${Math.min(from, to)} ${Math.max(from, to)}`));
  return { pairs: distinct.size, messages: sum("messages"), bytes: sum("bytes") };
}

export function splitByNode(pairs: readonly PairStats[], imageCount: number, nodeOf: Placement): Stats["nodes"] {
  const count = new Set(Array.from({ length: imageCount }, (_, position) => nodeOf(position + 1))).size;
  const those = (isWithin: boolean): NodeTraffic =>
    total(pairs.filter(({ from, to, messages }) => messages > 0 && (nodeOf(from) === nodeOf(to)) === isWithin));
  return { count, within: those(true), between: those(false) };
}
