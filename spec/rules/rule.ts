export const DIALECTS = ["f2008", "f2018", "f2023", "tr", "caf98"] as const;
export type Dialect = (typeof DIALECTS)[number];

/**
 * How a program that breaks a rule is found out.
 *
 * - `constraint`: it is rejected before it runs, as it must be by every implementation.
 * - `static`: it is rejected before it runs, though the standard does not ask for that.
 * - `error-condition`: unless STAT= or IOSTAT= takes the error, the run ends, as it must on every implementation.
 * - `dynamic`: the run ends with a diagnostic, though the standard does not ask for that.
 */
export type Breach = "constraint" | "static" | "error-condition" | "dynamic";

export interface Rule {
  /** `topic/what`. Diagnostics and users' cases carry it, so it never changes. */
  readonly name: string;
  readonly sentence: string;
  readonly dialects: readonly Dialect[];
  /** Absent if the rule binds the implementation alone, so that no program can break it. */
  readonly breach?: Breach;
  readonly source: string;
}

export interface Topic {
  readonly name: string;
  readonly title: string;
  readonly rules: readonly Rule[];
}

export const SINCE_2008: readonly Dialect[] = DIALECTS;
/** For the rules of 2008 that the language of 1998 contradicts. */
export const NOT_1998: readonly Dialect[] = DIALECTS.filter((dialect) => dialect !== "caf98");
export const SINCE_2018: readonly Dialect[] = ["f2018", "f2023"];
export const SINCE_2023: readonly Dialect[] = ["f2023"];
export const TR: readonly Dialect[] = ["tr"];

type Entry = Pick<Rule, "sentence" | "breach"> & Partial<Pick<Rule, "dialects" | "source">>;

/** Each entry takes the topic's dialects and source unless it has its own. */
export function topic(
  name: string,
  { title, ...defaults }: { title: string } & Pick<Rule, "dialects" | "source">,
  entries: Record<string, Entry>,
): Topic {
  const rules = Object.entries(entries).map(([what, entry]) => ({ name: `${name}/${what}`, ...defaults, ...entry }));
  return { name, title, rules };
}
