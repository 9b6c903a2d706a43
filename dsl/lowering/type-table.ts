import {
  type ComponentInfo,
  type DerivedTypeInfo,
  type FinalInfo,
  INTRINSIC_TYPES,
  intrinsicTypeIndex,
  type TypeInfo,
} from "../../lib/memory/types.js";
import { ASSUMED_RANK, type Procedure } from "../tree/entities.js";
import type { Component, DataObject, DerivedType, Type, TypeDefinition } from "../tree/types.js";
import { lowerCall } from "./calls.js";
import { describedBy, descriptorAt } from "./descriptors.js";
import { encodeDefault } from "./encoding.js";
import { bytesOf, constantShape, hasAllocatables, holdsDescriptor, layoutOf, needsFinalising } from "./layout.js";
import type { Lowerer } from "./lowerer.js";
import { dataOf, expressionFor } from "./reference.js";

const typeOf = (definition: TypeDefinition): DerivedType => ({ base: "derived", definition, polymorphic: false });

/** Builds `Run.types`. */
export class TypeTable {
  readonly table: TypeInfo[] = [...INTRINSIC_TYPES];
  private readonly indices = new Map<TypeDefinition, number>();

  constructor(private readonly lowerer: Lowerer) {}

  /** For a polymorphic type, that of the declared type. */
  indexOf(type: Type): number {
    if (type.base === "boz") throw new Error("a BOZ literal has no type");
    if (type.base !== "derived") return intrinsicTypeIndex(type.base, "kind" in type ? type.kind : 0);
    const { definition } = type;
    let index = this.indices.get(definition);
    if (index === undefined) {
      // Its components may be of its own type, so it has its index before it has its entry.
      index = this.table.push(INTRINSIC_TYPES[0]) - 1;
      this.indices.set(definition, index);
      this.table[index] = this.describe(definition);
    }
    return index;
  }

  /** A component, or a variable in static storage. */
  describeObject(object: DataObject & Pick<Component, "isParent">, offset: number): ComponentInfo {
    const indirect = object.allocatable ? "allocatable" : "pointer";
    return {
      name: object.name,
      offset,
      type: this.indexOf(object.type),
      storage: holdsDescriptor(object) ? indirect : "inline",
      elementBytes: bytesOf(object.type) ?? 0,
      rank: object.shape?.rank ?? 0,
      corank: object.coshape?.corank ?? 0,
      ...(constantShape(object) ?? { lowers: [], extents: [] }),
      isParent: object.isParent === true,
    };
  }

  private describe(definition: TypeDefinition): DerivedTypeInfo {
    const { lowerer } = this;
    const { name, place, parent, intrinsic } = definition;
    const { bytes, offsets } = layoutOf(definition);
    const type = typeOf(definition);
    return {
      base: "derived",
      name,
      intrinsic,
      bytes,
      parent: parent && this.indexOf(typeOf(parent)),
      components: definition.components.map((component) => this.describeObject(component, offsets.get(component) ?? 0)),
      initial: lowerer.reporter.attempt(() => encodeDefault(lowerer, definition)),
      bindings: definition.bindings.map(
        ({ procedure, deferred }) =>
          (deferred || (procedure.unsupported && !procedure.body)
            ? 0
            : lowerer.reporter.attempt(() => lowerer.indexOf(procedure, place))) ?? 0,
      ),
      finals: definition.finals.map((procedure) => this.describeFinal(procedure)),
      owning: hasAllocatables(type),
      finalisable: needsFinalising(type),
    };
  }

  /** The runtime passes a descriptor, whatever the subroutine takes. */
  private describeFinal(procedure: Procedure): FinalInfo {
    const { name, place, elemental, dummies } = procedure;
    const [{ type, shape }] = dummies;
    const index = this.lowerer.synthesise(name, place, (builder) => {
      const descriptor = descriptorAt(builder.parameter("ptr"), {});
      const object = dataOf(describedBy(builder, descriptor, { type, shape }, { name: dummies[0].name, shared: true }));
      const args = [expressionFor(builder, object)];
      lowerCall(builder, { callee: { via: "name", procedure }, interface: procedure, args, place });
    });
    const rank = shape?.rank ?? 0;
    return { procedure: index, rank: elemental ? "elemental" : rank === ASSUMED_RANK ? "assumed" : rank };
  }
}
