import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { isBreach } from "../cli/spec/case.js";
import { loadCases } from "../cli/spec/find.js";
import { ownImplementation } from "../cli/spec/own.js";
import { rules, topics } from "./rules/index.js";

// Loading rejects a case that names an unknown rule.
const cases = loadCases(fileURLToPath(new URL("cases", import.meta.url)));
const namesOf = (items) => items.map(({ name }) => name);

describe("the suite", () => {
  const breaches = cases.filter(isBreach);

  test("keeps every rule in some case", () => {
    const kept = new Set(cases.filter((each) => !isBreach(each)).flatMap((each) => each.rules));
    expect(namesOf(rules.filter((rule) => !kept.has(rule)))).toEqual([]);
  });

  test("breaks every rule that can be broken", () => {
    const broken = new Set(breaches.map((each) => each.rules[0]));
    expect(namesOf(rules.filter((rule) => rule.breach && !broken.has(rule)))).toEqual([]);
  });

  test("expects each breach in the phase that its rule gives, at a marked line", () => {
    const expected = { constraint: "reject", static: "reject", "error-condition": "violation", dynamic: "violation" };
    const isRight = ({ rules, expectation, marked }) =>
      expected[rules[0].breach] === expectation.expect && marked.length > 0;
    expect(namesOf(breaches.filter((each) => !isRight(each)))).toEqual([]);
  });

  test("gives each case rules, a description and the folder of a topic", () => {
    const isComplete = ({ rules, description, topic }) =>
      rules.length > 0 && description !== "" && namesOf(topics).includes(topic);
    expect(namesOf(cases.filter((each) => !isComplete(each)))).toEqual([]);
  });
});

describe("caf-ts passes", () => {
  const run = ownImplementation({ seeds: 3, timeout: 30 });
  for (const each of cases) test(each.name, async () => expect(await run(each)).toEqual({ verdict: "pass" }));
});
