import { symlinkSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { expect, it } from "vitest";
import { findProject } from "./sources.js";
import { scratchFolder } from "./testing.js";

function find(files, ...paths) {
  const root = scratchFolder(files);
  symlinkSync(root, join(root, "circle"), "junction");
  const { sources, ...rest } = findProject(
    paths.map((path) => join(root, path)),
    { defines: { B: "mine" } },
  );
  return { names: sources.map(({ name }) => relative(root, resolve(name))).sort(), ...rest };
}

const module = (name, uses = "") => `module ${name}\n${uses}\nend module`;

const folder = {
  "main.F90": "program p\nuse, non_intrinsic :: a\ninclude 'part.f90'\nend",
  "part.f90": "call old()",
  "lib/a.f90": module("a", "use &\n b"),
  "lib/b.f08": module("b"),
  "lib/b-body.f90": "submodule (b) body\nend",
  "lib/OLD.FOR": "      SUBROUTINE OLD\n      END",
  "lib/unused.f90": module("unused", "use mpi"),
  "build/a.f90": module("a"),
  "notes.txt": "program notes",
};
const needed = ["lib/OLD.FOR", "lib/a.f90", "lib/b-body.f90", "lib/b.f08", "main.F90"];

it("takes from a folder the main program and what it needs", () => {
  expect(find(folder, ".").names).toEqual(needed);
});

it("takes a subroutine that is called or passed, and none that only shares a variable's name", () => {
  const subroutines = Object.fromEntries([..."abcd"].map((name) => [`${name}.f90`, `subroutine ${name}\nend`]));
  const main = "program p\nexternal c\ninterface\nsubroutine d\nend\nend interface\nif (a > 0) call b(a, c, d)\nend";
  expect(find({ ...subroutines, "main.f90": main }, ".").names).toEqual(["b.f90", "c.f90", "d.f90", "main.f90"]);
});

it("asks which of several programs is meant", () => {
  const files = { ...folder, "other.f90": "program other\nend" };
  expect(() => find(files, ".")).toThrow("there are 2 main programs");
  expect(find(files, "main.F90", ".", "main.F90").names).toEqual(needed);
});

it("says so if a folder has no program", () => {
  expect(() => find({ "notes.txt": "" }, ".")).toThrow("there is no Fortran program");
});

const project = {
  "fpm.toml": `\ufeffname = "p"\r\nversion = "1.2"
    library.source-dir = "source"
    preprocess.cpp.macros = ["A", "B=2", "V='{version}'"]
    [dependencies]
    near = { path = "deps/near" }
    fetched.git = "https://example.org/fetched"
    absent = "*"`,
  "app/main.f90": "program p\nuse core\nend",
  "source/core.f90": module("core", "use near\nuse fetched"),
  "deps/near/fpm.toml": 'dependencies.p.path = "../.."',
  "deps/near/src/near.f90": module("near"),
  "build/dependencies/fetched/fpm.toml": "",
  "build/dependencies/fetched/src/fetched.f90": module("fetched"),
  "test/check.f90": "program check\nuse near\nuse helper\nend",
  "test/helper.f90": module("helper"),
};

it("follows an fpm manifest", () => {
  const { names, options, remarks } = find(project, ".");
  expect(names).toEqual([
    "app/main.f90",
    "build/dependencies/fetched/src/fetched.f90",
    "deps/near/src/near.f90",
    "source/core.f90",
  ]);
  expect(options.defines).toEqual({ A: "1", B: "mine", V: "'1.2'" });
  expect(remarks).toMatchObject([{ message: expect.stringContaining("'absent'") }]);
});

it("lends a project's modules to a file in it", () => {
  expect(find(project, "test/check.f90").names).toEqual([
    "deps/near/src/near.f90",
    "test/check.f90",
    "test/helper.f90",
  ]);
});

it("names the line of a broken manifest", () => {
  expect(() => find({ "fpm.toml": "a = 1\nb =" }, ".")).toThrow(/cannot read line 2 of .*fpm.toml/);
});
