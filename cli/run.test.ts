import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, openSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { FLAGS, splitArguments } from "./options.js";
import { CAF_TS, cafTs, ROOT, scratchFolder, startNode } from "./testing.js";

const program = (body) => ({ "a.f90": `${body}\nend\n` });
const codesIn = (stderr) =>
  stderr
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line).code);

it("passes options, input and arguments, and gives the stop code", async () => {
  const files = {
    "inc/k.inc": "k = 1",
    ...program(`character(5) :: word
      include 'k.inc'
      k = k * K
      call get_command_argument(1, word)
      if (this_image() == 1) read *, n
      if (this_image() == 1) print '(3(i0, 1x), a)', num_images(), k, n, trim(word)
      stop 3, quiet=.true.`),
  };
  expect(await cafTs("run -np 3 a.f90 -DK=7 -I inc -- -np", files, "9")).toEqual({
    status: 3,
    stdout: "3 7 9 -np\n",
    stderr: "",
  });
});

it("respells -np only before the program's arguments", () => {
  expect(splitArguments(["-np", "2", "-np=3", "--", "-np", "--"])).toEqual({
    own: ["--images", "2", "-n3"],
    program: ["-np", "--"],
  });
});

it("has every flag in the manual", () => {
  const manual = readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((page) => readFileSync(join(ROOT, "docs", page), "utf8"))
    .join();
  expect(
    Object.values(FLAGS)
      .map((flag) => flag().long)
      .filter((name) => !manual.includes(`\`${name}`)),
  ).toEqual([]);
});

describe("exit statuses", () => {
  it.each([
    ["run a.f90 -n 0", "a whole number from 1 up"],
    ["run a.f90 --seeed 1", "Did you mean --seed?"],
    ["run a.f90 --fail 5@1", "image 5 cannot fail"],
    ["run b.f90", "cannot read 'b.f90': No such file or directory"],
  ])("is 64 for %s", async (line, message) => {
    expect(await cafTs(line, program(""))).toEqual({
      status: 64,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });

  it("is 65 with all the errors", async () => {
    const { status, stderr } = await cafTs(
      "run a.f90 --diagnostics json",
      program("implicit none\nx = 1\nprint *, (1"),
    );
    expect([status, codesIn(stderr)]).toEqual([65, ["undeclared", "syntax"]]);
  });

  it("is 124 at the time limit, even while it waits for input", async () => {
    const { finished } = startNode(
      [CAF_TS, "run", "a.f90", "-n1", "--timeout=0.1"],
      scratchFolder(program("read *, n")),
    );
    expect(await finished).toMatchObject({ status: 124, stderr: expect.stringContaining("1 | read *, n") });
  });

  it("is 130 for Ctrl-C in a loop that never blocks", async () => {
    const { child, finished } = startNode(
      [CAF_TS, "run", "a.f90", "-n1"],
      scratchFolder(program("print *, 1\ndo\nend do")),
    );
    await once(child.stdout, "data");
    child.kill("SIGINT");
    expect(await finished).toMatchObject({ status: 130, stderr: expect.stringContaining("a.f90:2:1") });
  });

  it("is 70 for a closed pipe", async () => {
    const { child, finished } = startNode([CAF_TS, "run", "a.f90"], scratchFolder(program("do\nprint *, 1\nend do")));
    await once(child.stdout, "data");
    child.stdout.destroy();
    expect(await finished).toMatchObject({
      status: 70,
      stderr: expect.stringContaining("cannot write to standard output"),
    });
  });

  it.runIf(existsSync("/dev/full"))("is 70 for a full disk, however little was written", () => {
    const options = { cwd: scratchFolder(program("print *, 1")), stdio: [0, openSync("/dev/full", "w"), "pipe"] };
    const { status, stderr } = spawnSync(process.execPath, [CAF_TS, "run", "a.f90"], options);
    expect([status, String(stderr)]).toEqual([70, expect.stringContaining("No space left on device")]);
  });
});

it("gives a program the shell, whose commands end with the run", async () => {
  const files = program(`print '(a)', 'before'
    call execute_command_line('echo between; echo 5 > made; exit 3', exitstat=n, cmdstat=m)
    open (9, file='made')
    read (9, *) k
    print '(3i2)', n, m, k
    call execute_command_line('sleep 60; sleep 60')`);
  expect(await cafTs("run -n 1 a.f90 --timeout 2", files)).toMatchObject({
    status: 124,
    stdout: "before\nbetween\n 3 0 5\n",
  });
});
