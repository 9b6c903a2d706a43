import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { findRule, rules, topics } from "./index.js";
import { manualPage } from "./manual.js";

test("the manual's page of rules is current", async () => {
  await expect(manualPage()).toMatchFileSnapshot("../../docs/rules.md");
});

test("each rule has a name of its own and one sentence", () => {
  expect(rules.filter((rule) => findRule(rule.name) !== rule)).toEqual([]);
  expect(rules.filter(({ sentence }) => !/^[A-Z].*\.$/.test(sentence) || /\. [A-Z]/.test(sentence))).toEqual([]);
});

test("every rule that the compiler or the runtime names is in the catalogue", () => {
  const quoted = new RegExp(`(?<=")(${topics.map(({ name }) => name).join("|")})/[a-z-]+(?=")`, "g");
  const named = ["dsl", "lib"].flatMap((folder) => {
    const root = new URL(`../../${folder}/`, import.meta.url);
    return readdirSync(root, { recursive: true })
      .filter((path) => /(?<!\.test)\.ts$/.test(path))
      .flatMap((path) => readFileSync(new URL(path, root), "utf8").match(quoted) ?? []);
  });
  expect(named).toContain("critical/image-control");
  expect(named.filter((name) => !findRule(name))).toEqual([]);
});
