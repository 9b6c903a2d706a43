import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, scratchFolder, startNode } from "./testing.js";

const FILES = { "mine/good.f90": "! It is right.\nprint '(a)', 'ok'\nend", "mine/bad.f90": "error stop 11\nend" };

const cafSpec = (...args) => startNode([join(ROOT, "dist", "caf-spec.js"), ...args], scratchFolder(FILES), "").finished;

test("finds its own suite from any folder", async () => {
  const { status, stdout } = await cafSpec("locks/counter", "--reporter", "tap");
  expect({ status, stdout }).toEqual({ status: 0, stdout: "TAP version 13\n1..1\nok 1 - locks/counter\n" });
});

test("exits with 1 if a case fails", async () => {
  const { status, stdout } = await cafSpec("mine");
  expect(status).toBe(1);
  expect(stdout).toMatch(/^wrong bad\n {2}on 1 image: ended with status 11: ERROR STOP 11\n.*1 passed, 1 failed\n$/s);
});

test("lists cases without running them", async () => {
  expect(await cafSpec("mine", "--list")).toMatchObject({
    status: 0,
    stdout: "bad   default\ngood  default  It is right.\n",
  });
});

test("hands the cases to another compiler", async () => {
  const { status, stdout } = await cafSpec("mine", "--compiler", "false", "--reporter", "json");
  expect(status).toBe(1);
  expect(JSON.parse(stdout).summary.total).toMatchObject({ pass: 0, refused: 2 });
});

test.each([
  [["no-such-case"], "matches no case"],
  [["--launcher", "mpirun"], "--compiler needs a command"],
  [["--compiler", "false", "--seeds", "2"], "cannot be used with"],
])("exits with 64 for %j", async (args, message) => {
  expect(await cafSpec(...args)).toMatchObject({ status: 64, stdout: "", stderr: expect.stringContaining(message) });
});
