/** Derived type definitions and their components. */
import { Rejection, reject } from "../../reporter.js";
import type * as ast from "../../syntax/ast/index.js";
import type { Component, Type, TypeDefinition } from "../../tree/types.js";
import { findComponent } from "../expressions/designators.js";
import { rejectDuplicate, type Scope } from "../scope.js";
import { declareBindings, passedPosition } from "./bindings.js";
import { Draft } from "./draft.js";
import { dataObject, initialise, requireFixedSize } from "./objects.js";
import { procedureType } from "./procedures.js";
import { findType, requireSound, resolveType } from "./types.js";

const OF_DATA = [
  "allocatable",
  "codimension",
  "contiguous",
  "dimension",
  "pointer",
  "private",
  "public",
  "rank",
] as const;
const OF_PROCEDURES = ["external", "nopass", "pass", "pointer", "private", "public"] as const;

/** The types whose components are being analysed. */
const incomplete = new WeakSet<TypeDefinition>();

function procedureComponent(scope: Scope, definition: TypeDefinition, draft: Draft): Component {
  const { name, place } = draft;
  draft.allowOnly(OF_PROCEDURES, "a procedure component");
  if (!draft.has("pointer")) reject("attribute", `the procedure component '${name}' must be a POINTER`, place);
  const type = procedureType(scope, draft);
  const component: Component = { name, place, type, pointer: true };
  if (draft.has("nopass")) return component;
  const known = type.interface ?? reject("attribute", `'${name}' needs NOPASS or an explicit interface`, place);
  scope.defer(() => {
    component.pass = passedPosition(definition, known, draft);
  });
  return component;
}

function dataComponent(scope: Scope, draft: Draft, spec: ast.TypeSpec): Component {
  draft.allowOnly(OF_DATA, "a component");
  const component = dataObject(scope, draft, resolveType(scope, spec, draft.length));
  requireFixedSize(scope, component, "is a component");
  return component;
}

/** A type cannot hold itself, and so what it holds is complete before it is. */
function requireComplete({ name, place, type, allocatable, pointer }: Component): void {
  if (type.base !== "derived" || allocatable || pointer) return;
  if (incomplete.has(type.definition)) {
    reject("declaration", `the type '${type.definition.name}' cannot hold itself`, place, {
      hint: `Make '${name}' allocatable or a pointer.`,
    });
  }
  requireSound(type.definition);
}

function parentComponent(node: ast.DerivedType, definition: TypeDefinition): Component {
  const name = attributeOf(node, "extends")?.parent.name ?? definition.name;
  const type: Type = { base: "derived", definition, polymorphic: false };
  const component = { name, place: node.place, type, isParent: true };
  requireComplete(component);
  return component;
}

/** If one of them is faulty, gives what each use of the type is to be rejected with. */
function addComponents(scope: Scope, node: ast.DerivedType, definition: TypeDefinition): Rejection | undefined {
  const { parent, components } = definition;
  const add = (declaration: ast.DerivedType["components"][number], entity: ast.Entity): void => {
    const draft = new Draft(entity.name, entity.place);
    draft.addDeclaration(declaration, entity);
    const earlier = findComponent(definition, entity.name)?.at(-1);
    if (earlier && scope.canAccess(earlier)) rejectDuplicate(entity.name, entity.place, earlier.place);
    const component =
      declaration.node === "type-declaration"
        ? dataComponent(scope, draft, declaration.type)
        : procedureComponent(scope, definition, draft);
    requireComplete(component);
    initialise(scope, component, draft);
    component.private = draft.has("private") || (node.privateComponents && !draft.has("public"));
    component.module = scope.unit;
    components.push(component);
  };
  const { reporter } = scope;
  const unsupported = reporter.withholdUnsupported(() => {
    if (parent) components.push(parentComponent(node, parent));
    for (const declaration of node.components) {
      for (const entity of declaration.entities) reporter.attempt(() => add(declaration, entity));
    }
  });
  const declared = node.components.flatMap(({ entities }) => entities).length + (parent ? 1 : 0);
  return components.length < declared || unsupported ? new Rejection(unsupported) : undefined;
}

function attributeOf<Name extends ast.Attribute["name"]>(
  { attributes }: ast.DerivedType,
  name: Name,
): (ast.Attribute & { readonly name: Name }) | undefined {
  return attributes.find((attribute): attribute is ast.Attribute & { name: Name } => attribute.name === name);
}

export function parentOf(scope: Scope, node: ast.DerivedType): TypeDefinition | undefined {
  const name = attributeOf(node, "extends")?.parent;
  if (!name) return undefined;
  const parent = findType(scope, name);
  if (!parent.sequence && !parent.bindC) return parent;
  return reject("declaration", `'${name.name}' is a SEQUENCE or BIND(C) type, so it cannot be extended`, name.place);
}

/** The components are analysed when first asked for, so that types and interfaces may refer to one another. */
export function defineType(
  scope: Scope,
  node: ast.DerivedType,
  parent: TypeDefinition | undefined,
  kinds?: TypeDefinition["kinds"],
): TypeDefinition {
  const components: Component[] = [];
  let isStarted = false;
  let fault: Rejection | undefined;
  const definition: TypeDefinition = {
    entity: "type",
    name: node.name.name,
    place: node.name.place,
    parent,
    kinds,
    get components() {
      if (!isStarted) {
        isStarted = true;
        incomplete.add(definition);
        fault = addComponents(scope, node, definition);
        incomplete.delete(definition);
      }
      if (fault) throw fault;
      return components;
    },
    bindings: [...(parent?.bindings ?? [])],
    generics: new Map(parent?.generics),
    finals: [],
    abstract: attributeOf(node, "abstract") !== undefined,
    sequence: node.sequence,
    bindC: attributeOf(node, "bind") !== undefined,
  };
  scope.deferCheck(() => {
    requireSound(definition);
    scope.registry.types.push(definition);
  });
  declareBindings(scope, node, definition);
  return definition;
}
