import { CORANK, lowerCoboundAt, readView, upperCoboundAt, type View } from "../memory/descriptor.js";
import type { TypeInfo } from "../memory/types.js";
import { readRemoteView } from "../values/remote.js";
import { TICKET } from "./layout.js";
import type { ParallelImage } from "./parallel-image.js";
import { mix, readTicket } from "./tickets.js";

// The digests and descriptions of arrays on which the images of a team must agree.

export function digestOfShape({ type, elementBytes, extents }: View): number {
  return extents.reduce(mix, mix(mix(extents.length, type), elementBytes));
}

export const digestOfBounds = (view: View): number => view.lowers.reduce(mix, digestOfShape(view));

function typeName(type: TypeInfo, elementBytes: number): string {
  if (type.base === "derived") return `type(${type.name})`;
  return type.base === "character" ? `character(${elementBytes / type.kind})` : `${type.base}(${type.kind})`;
}

/** Such as "real(4) (1:3, 0:9)", or without bounds "real(4) (3, 10)". */
export function describeView(image: ParallelImage, view: View, withBounds: boolean): string {
  const dimensions = view.extents.map((extent, dimension) => {
    const lower = view.lowers[dimension];
    return withBounds ? `${lower}:${lower + extent - 1}` : `${extent}`;
  });
  const type = typeName(image.run.types[view.type], view.elementBytes);
  return dimensions.length > 0 ? `${type} (${dimensions.join(", ")})` : `a scalar ${type}`;
}

/** What the descriptor in an image's ticket describes. */
export function viewInTicket(image: ParallelImage, member: number): View {
  const descriptor = readTicket(image, member, TICKET.descriptor);
  return member === image.index ? readView(image.heap, descriptor) : readRemoteView(image, member, descriptor);
}

/** Each lower cobound and, but for the last, the upper one. */
export function coboundsOf(image: ParallelImage, owner: number, descriptor: number, rank: number): number[][] {
  const field = (offset: number): number => image.engine.load(owner, descriptor + offset);
  return Array.from({ length: field(CORANK) }, (_, codimension) => {
    const lower = field(lowerCoboundAt(rank, codimension));
    return codimension < field(CORANK) - 1 ? [lower, field(upperCoboundAt(rank, codimension))] : [lower];
  });
}
