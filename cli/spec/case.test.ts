import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../testing.js";
import { loadCases, selectCases } from "./find.js";
import { caseOf } from "./testing.js";

describe("a header", () => {
  test("gives every field, over several lines if need be", () => {
    const header =
      "! rules: sync/all\r\n! rules: sync/memory\n! images: 2 5\n! flags: --std tr -DN=2\n! command: check";
    const parsed = caseOf(
      `${header}\n! expect: violation data-race\n! Two\n! lines.\nx = 1 ! <-- here\n! images: 9\nend`,
    );
    expect(parsed).toMatchObject({
      rules: [{ name: "sync/all" }, { name: "sync/memory" }],
      images: [2, 5],
      options: { std: "tr", defines: { N: "2" } },
      command: "check",
      expectation: { expect: "violation", code: "data-race" },
      description: "Two lines.",
      marked: [9],
    });
  });

  test("may be left out", () => {
    expect(caseOf("end")).toMatchObject({ rules: [], images: [1], command: "run", expectation: { expect: "ok" } });
  });

  test.each([
    ["rules: sync/everything", "there is no rule 'sync/everything'"],
    ["images: 2 0", "'images' must list"],
    ["images:", "'images' must list"],
    ["command: repl", "'command' must be"],
    ["flags: --std f77", "in 'flags', option '--std <dialect>' argument 'f77' is invalid"],
    ["flags: --help", "in 'flags', unknown option"],
    ["flags: --fail 2@1", "image 2 cannot fail"],
    ["expect: exit", "'expect' must be"],
    ["expect: output", "its .out file is missing"],
  ])("is refused with '%s'", (line, message) => {
    expect(() => caseOf(`! ${line}\nend`)).toThrow(`a.f90: ${message}`);
  });
});

describe("finding cases", () => {
  const files = {
    "strided/get.f90": "! rules: access/get\n! flags: --std f2008\nend",
    "strided/put.F90": "! expect: output\nend",
    "strided/put.out": "1\n",
    "strided/put.in": "2\n",
    "strided/notes.txt": "",
    "old/query.f": "! flags: --std tr\n      end",
  };
  const names = (...args) => selectCases(...args).map(({ name }) => name);

  test("reads folders to any depth, with the files beside a case", () => {
    expect(loadCases(scratchFolder(files))).toMatchObject([
      { name: "old/query", topic: "old" },
      { name: "strided/get", topic: "strided" },
      { name: "strided/put", input: "2\n", expectation: { output: "1\n" } },
    ]);
  });

  test("chooses by part of a name, by rule or by dialect", () => {
    const suite = scratchFolder(files);
    expect(names(suite, ["ded/p", "query"])).toEqual(["old/query", "strided/put"]);
    expect(names(suite, ["access/get"])).toEqual(["strided/get"]);
    expect(names(suite, ["tr"])).toEqual(["old/query"]);
  });

  test("takes a path in place of the suite", () => {
    const own = scratchFolder(files);
    expect(names("nowhere", [join(own, "strided"), "put"])).toEqual(["put"]);
    expect(names("nowhere", [join(own, "old/query.f")])).toEqual(["query"]);
  });

  test("never passes by running nothing", () => {
    expect(() => names(scratchFolder(files), ["get", "gte"])).toThrow(
      "'gte' is no file or folder, and matches no case",
    );
    expect(() => names("nowhere", [scratchFolder({})])).toThrow("there is no Fortran file in");
  });
});
