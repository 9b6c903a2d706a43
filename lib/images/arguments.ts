import {
  CORANK,
  descriptorBytes,
  ELEMENT_BYTES,
  extentAt,
  lowerAt,
  lowerCoboundAt,
  RANK,
  readView,
  TYPE,
  upperCoboundAt,
  type View,
} from "../memory/descriptor.js";
import type { TypeInfo } from "../memory/types.js";
import { TICKET } from "./layout.js";
import type { ParallelImage } from "./parallel-image.js";
import { localCopy, mix, readTicket } from "./tickets.js";

// The digests and descriptions of arrays on which the images of a team must agree.

export function digestOfArray({ heap: { i32 } }: ParallelImage, descriptor: number, withBounds: boolean): number {
  const rank = i32[(descriptor + RANK) >>> 2];
  let digest = mix(mix(mix(1, rank), i32[(descriptor + TYPE) >>> 2]), i32[(descriptor + ELEMENT_BYTES) >>> 2]);
  for (let dimension = 0; dimension < rank; dimension++) {
    digest = mix(digest, i32[(descriptor + extentAt(dimension)) >>> 2]);
    if (withBounds) digest = mix(digest, i32[(descriptor + lowerAt(dimension)) >>> 2]);
  }
  return digest;
}

function typeName(type: TypeInfo, elementBytes: number): string {
  if (type.base === "derived") return `type(${type.name})`;
  return type.base === "character" ? `character(${elementBytes / type.kind})` : `${type.base}(${type.kind})`;
}

function viewInTicket(image: ParallelImage, member: number): View {
  const descriptor = readTicket(image, member, TICKET.descriptor);
  const local = localCopy(image, member, descriptor, descriptorBytes(image.engine.load(member, descriptor + RANK)));
  return readView(image.heap, local);
}

/** The array in an image's ticket, such as "real(4) with bounds (1:3, 0:9)". */
export function describeArgument(image: ParallelImage, member: number, withBounds: boolean): string {
  const view = viewInTicket(image, member);
  const type = typeName(image.run.types[view.type], view.elementBytes);
  if (view.extents.length === 0) return `a scalar ${type}`;
  if (!withBounds) return `${type} of shape (${view.extents.join(", ")})`;
  const bounds = view.lowers.map((lower, dimension) => `${lower}:${lower + view.extents[dimension] - 1}`);
  return `${type} with bounds (${bounds.join(", ")})`;
}

/** Each lower cobound and, but for the last, the upper one. */
export function coboundsOf(image: ParallelImage, owner: number, descriptor: number): number[][] {
  const field = (offset: number): number => image.engine.load(owner, descriptor + offset);
  const [rank, corank] = [field(RANK), field(CORANK)];
  return Array.from({ length: corank }, (_, codimension) => {
    const lower = field(lowerCoboundAt(rank, codimension));
    return codimension < corank - 1 ? [lower, field(upperCoboundAt(rank, codimension))] : [lower];
  });
}
