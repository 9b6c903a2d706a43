import { dialectOf } from "./case.js";
import { type Result, VERDICTS, type Verdict } from "./outcome.js";

export type Counts = Record<Verdict, number>;

export interface Summary {
  readonly total: Counts;
  readonly topics: Record<string, Counts>;
  readonly dialects: Record<string, Counts>;
}

export function summarise(results: readonly Result[]): Summary {
  const countBy = (key: (result: Result) => string): Record<string, Counts> =>
    Object.fromEntries(groupBy(results, key).map(([name, group]) => [name, count(group)]));
  return {
    total: count(results),
    topics: countBy(({ test }) => test.topic),
    dialects: countBy(({ test }) => dialectOf(test)),
  };
}

/** In the order of the keys. */
export function groupBy(results: readonly Result[], key: (result: Result) => string): [string, Result[]][] {
  const names = [...new Set(results.map(key))].sort();
  return names.map((name) => [name, results.filter((result) => key(result) === name)]);
}

function count(results: readonly Result[]): Counts {
  const entries = VERDICTS.map((verdict) => [verdict, results.filter((result) => result.verdict === verdict).length]);
  return Object.fromEntries(entries);
}
