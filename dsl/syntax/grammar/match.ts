import { type MatchResult, makeRecipe, type Node } from "ohm-js";
import type { Token } from "../tokens.js";
import { codes, recipe, valuedChildren } from "./fortran.generated.js";

declare module "ohm-js" {
  /** Ohm exports this for grammars built ahead of time, but its declarations leave it out. */
  export function makeRecipe(recipe: string): Grammar;
}

/** Makes a rule's value from its first token and its children's values, whose types only the grammar knows. */
export type Action = (first: Token, ...children: never[]) => unknown;
export type Actions = Readonly<Record<string, Action>>;

export type StartRule = "statement" | "expression";

export interface Mismatch {
  /** The index of the token at which the match got no further. */
  readonly position: number;
  /** The terminals that could stand there, less those that would only lengthen what is complete already. */
  expected(): string[];
}

export type Match = { readonly tree: Tree } | { readonly mismatch: Mismatch };

/** What was matched: a rule, a repetition, or an absent option. It refers to tokens by index only. */
type Tree = Application | readonly Tree[] | undefined;

interface Application {
  readonly rule: string;
  readonly start: number;
  readonly children: readonly Tree[];
}

const grammar = makeRecipe(recipe);

const semantics = grammar.createSemantics().addOperation<Tree>("tree", {
  _nonterminal(this: Node, ...children: Node[]): Tree {
    const indices = valuedChildren.get(this.ctorName) ?? [];
    const trees = indices.map((index: number) => children[index].tree());
    return { rule: this.ctorName, start: this.source.startIdx, children: trees };
  },
  _iter(this: Node, ...children: Node[]): Tree {
    return this.isOptional() ? children[0]?.tree() : children.map((child: Node) => child.tree());
  },
});

/** Statements that differ only in their names and literals have one shape, and Ohm need match it only once. */
const treesByShape = new Map<string, Tree>();
const mostShapes = 4000;
const longestShape = 120;

export function match(tokens: readonly Token[], start: StartRule): Match {
  const shape = tokens.map(codeOf).join("");
  const key = start + shape;
  const known = treesByShape.get(key);
  if (known) return { tree: known };

  const result = grammar.match(shape, start);
  if (result.failed()) return { mismatch: mismatchOf(result) };
  const tree: Tree = semantics(result).tree();
  if (treesByShape.size === mostShapes) treesByShape.clear();
  if (shape.length <= longestShape) treesByShape.set(key, tree);
  return { tree };
}

function codeOf({ type, text }: Token): string {
  const asWritten = type === "character" ? undefined : codes.get(text);
  return asWritten ?? codes.get(`<${type}>`) ?? "";
}

/** Runs the actions, from the leaves up. */
export function evaluate(tree: Tree, tokens: readonly Token[], actions: Actions): unknown {
  if (tree === undefined) return undefined;
  if (!("rule" in tree)) return tree.map((item: Tree) => evaluate(item, tokens, actions));
  const values = tree.children.map((child: Tree) => evaluate(child, tokens, actions));
  const action: Action | undefined = actions[tree.rule];
  if (action) return action(tokens[tree.start], ...(values as never[]));
  return values.length > 0 ? values[0] : tokens[tree.start];
}

/** Ohm has these methods, but its declarations leave them out. */
interface Failures {
  getRightmostFailurePosition(): number;
  getRightmostFailures(): Failure[];
}

interface Failure {
  isFluffy(): boolean;
  /** A range of characters, of which the grammar has only the names. */
  isCode(): boolean;
  getText(): string;
}

function mismatchOf(result: MatchResult): Mismatch {
  const failures = result as unknown as Failures;
  const expected = (): string[] => {
    const terminals = new Map([...codes].map(([terminal, code]: [string, string]) => [code, terminal]));
    terminals.set("end of input", "<end>");
    return failures
      .getRightmostFailures()
      .filter((failure: Failure) => !failure.isFluffy())
      .flatMap((failure: Failure) => (failure.isCode() ? "<name>" : (terminals.get(failure.getText()) ?? [])));
  };
  return { position: failures.getRightmostFailurePosition(), expected };
}
