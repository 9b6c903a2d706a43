/** Derived types with kind parameters. Each combination of values that the program uses is a type of its own. */
import type { Place } from "../../../lib/diagnostics/diagnostic.js";
import { reject, unsupported } from "../../reporter.js";
import type * as ast from "../../syntax/ast/index.js";
import type { Variable } from "../../tree/entities.js";
import type { Constant } from "../../tree/expressions.js";
import type { TypeDefinition } from "../../tree/types.js";
import { convertAsAssigned } from "../expressions/conversion.js";
import { expressionOf } from "../expressions/expression.js";
import { requireConstant, scalarInteger } from "../expressions/scalars.js";
import type { Scope } from "../scope.js";
import { defineType, parentOf } from "./derived-types.js";
import { resolveType } from "./types.js";

interface Parameter {
  readonly name: string;
  readonly type: ast.TypeSpec;
  readonly byDefault?: ast.Expression;
  /** That of the type that declares it. */
  readonly scope: Scope;
}

interface Family {
  readonly scope: Scope;
  readonly node: ast.DerivedType;
  readonly parent?: TypeDefinition;
  /** The inherited ones first. */
  readonly parameters: readonly Parameter[];
  readonly members: Map<string, { readonly definition: TypeDefinition; readonly settle: () => void }>;
}

type Kinds = ReadonlyMap<string, Constant>;

/** By the definition that the type's name stands for, which has no components. */
const families = new WeakMap<TypeDefinition, Family>();

const declaresParameters = ({ attributes }: ast.DerivedType["components"][number]): boolean =>
  attributes.some(({ name }) => name === "kind" || name === "len");

function parameterOf(scope: Scope, { components }: ast.DerivedType, { name, place }: ast.Name): Parameter {
  for (const declaration of components.filter(declaresParameters)) {
    const entity = declaration.entities.find((each) => each.name === name);
    if (!entity || declaration.node !== "type-declaration") continue;
    if (declaration.attributes.some((each) => each.name === "len")) {
      unsupported("a derived type with a length parameter", entity.place, { hint: "Use an allocatable component." });
    }
    return { name, type: declaration.type, byDefault: entity.initializer, scope };
  }
  return reject("declaration", `the type parameter '${name}' must be declared with KIND or LEN`, place);
}

/** What the name in a type's definition stands for. */
export function declareType(scope: Scope, node: ast.DerivedType): TypeDefinition {
  const parent = parentOf(scope, node);
  const inherited = (parent && families.get(parent)?.parameters) ?? [];
  const parameters = [...inherited, ...node.parameters.map((name) => parameterOf(scope, node, name))];
  if (parameters.length === 0) return defineType(scope, node, parent);
  const { name, place } = node.name;
  const definition: TypeDefinition = {
    entity: "type",
    name,
    place,
    components: [],
    bindings: [],
    generics: new Map(),
    finals: [],
  };
  families.set(definition, { scope, node, parent, parameters, members: new Map() });
  return definition;
}

function withKinds(scope: Scope, kinds: Kinds): Scope {
  const constants = [...kinds].map(([name, initial]): Variable => {
    const { type, place } = initial;
    return { entity: "variable", name, place, owner: scope.unit, role: "constant", type, initial };
  });
  return scope.construct(constants);
}

function kindsOf(scope: Scope, { node, parameters }: Family, given: readonly ast.Argument[], place: Place): Kinds {
  const nodes = new Map<Parameter, ast.Expression>();
  for (const [position, item] of given.entries()) {
    const parameter = item.keyword ? parameters.find(({ name }) => name === item.keyword) : parameters[position];
    if (!parameter || nodes.has(parameter)) {
      reject("arguments", `the type '${node.name.name}' has no further parameter to take this value`, item.place);
    }
    nodes.set(parameter, expressionOf(item));
  }
  const kinds = new Map<string, Constant>();
  for (const parameter of parameters) {
    const what = `the parameter '${parameter.name}' of the type '${node.name.name}'`;
    const value = nodes.get(parameter) ?? parameter.byDefault ?? reject("arguments", `${what} needs a value`, place);
    const where = nodes.has(parameter) ? scope : withKinds(parameter.scope, kinds);
    const converted = convertAsAssigned(
      scalarInteger(where, value, what),
      resolveType(parameter.scope, parameter.type),
    );
    kinds.set(parameter.name, requireConstant(where, converted, what));
  }
  return kinds;
}

function memberOf(user: Scope, definition: TypeDefinition, all: Kinds): TypeDefinition {
  const family = families.get(definition);
  if (!family) return definition;
  const { node, parent, parameters, members } = family;
  const kinds = new Map([...all].slice(0, parameters.length));
  const key = `${node.name.name}(${[...kinds.values()].map(({ values }) => values[0]).join(", ")})`;
  let member = members.get(key);
  if (!member) {
    const scope = withKinds(family.scope, kinds);
    const components = node.components.filter((declaration) => !declaresParameters(declaration));
    const plain = { ...node, name: { ...node.name, name: key }, components };
    let isSettled = false;
    const settle = (): void => {
      if (isSettled) return;
      isSettled = true;
      scope.settle();
    };
    member = { settle, definition: defineType(scope, plain, parent && memberOf(user, parent, kinds), kinds) };
    members.set(key, member);
  }
  // Its checks wait for the user's declarations, or for the bodies if the user is an executable statement.
  user.defer(member.settle);
  user.registry.bodies.push(member.settle);
  return member.definition;
}

export const hasParameters = (definition: TypeDefinition): boolean => families.has(definition);

/** The type that a name means with these values of its parameters, if it has any. */
export function typeWithParameters(
  scope: Scope,
  definition: TypeDefinition,
  given: readonly ast.Argument[],
  place: Place,
): TypeDefinition {
  const family = families.get(definition);
  if (family) return memberOf(scope, definition, kindsOf(scope, family, given, place));
  return given.length > 0
    ? reject("declaration", `the type '${definition.name}' has no parameters`, place)
    : definition;
}

/** Whether the two differ only in their parameters, so that a binding of the one may be meant for the other. */
export function isOtherKind(first: TypeDefinition, second: TypeDefinition): boolean {
  return first !== second && first.kinds !== undefined && first.place === second.place;
}
