import type { Image } from "../images/image.js";
import type { DerivedTypeInfo } from "../memory/types.js";

/** The procedure at a position of a type's bindings, as an index into `Run.procedures`. */
export function bindingOf(image: Image, type: number, position: number): number {
  return (image.run.types[type] as DerivedTypeInfo).bindings[position];
}

/** Whether the type is the ancestor, or an extension of it. */
export function extendsType({ run: { types } }: Image, type: number, ancestor: number): boolean {
  let next: number | undefined = type;
  while (next !== undefined && next !== ancestor) next = (types[next] as Partial<DerivedTypeInfo>).parent;
  return next === ancestor;
}
