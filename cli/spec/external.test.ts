import { chmodSync, existsSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../testing.js";
import { externalImplementation } from "./external.js";
import { loadCases } from "./find.js";

/** Its source files are shell scripts under a header. It runs the line that starts with `#compile` at once. */
const COMPILER = `#!/bin/sh
eval "$(sed -n 's/^#compile//p' "$1")"
{ echo '#!/bin/sh'; sed '/^!/d' "$1"; } > "$3" && chmod +x "$3"`;

function run(text, options = {}, name = "a.f90") {
  const folder = scratchFolder({ fc: COMPILER, [name]: text });
  chmodSync(join(folder, "fc"), 0o755);
  const compiler = relative(process.cwd(), join(folder, "fc"));
  return externalImplementation({ compiler, launcher: "IMAGES={n}", timeout: 20, ...options })(loadCases(folder)[0]);
}

test.each([
  ["pass", "echo ok"],
  ["wrong", "echo almost"],
  ["wrong", "echo ok; exit 11"],
  ["crash", "kill -SEGV $$"],
  ["crash", "echo 'Program received signal SIGSEGV' >&2; exit 1"],
  ["crash", "#compile echo 'internal compiler error' >&2; exit 4"],
  ["refused", "#compile exit 1"],
  ["pass", "! expect: exit 3\nexit 1"],
  ["wrong", "! expect: exit 3\nexit 0"],
  ["pass", "! rules: coarrays/save\n! expect: reject\n#compile exit 1"],
  ["wrong", "! rules: coarrays/save\n! expect: reject\nexit 1"],
  ["crash", "! rules: coarrays/save\n! expect: reject\n#compile kill -ABRT $$"],
  ["skip", "! rules: arguments/coarray\n! expect: reject\n"],
  ["pass", "! rules: locks/not-locked\n! expect: violation lock-misuse\nexit 2"],
  ["wrong", "! rules: locks/not-locked\n! expect: violation lock-misuse\nexit 0"],
  ["skip", "! rules: segments/deadlock\n! expect: violation deadlock\nexit 0"],
])("gives '%s' to %j", async (verdict, text) => {
  expect((await run(text)).verdict).toBe(verdict);
});

test("tries each number of images, and says which failed", async () => {
  const outcome = await run("! images: 2 3 4\n[ $IMAGES = 3 ] && echo 'ERROR STOP 12' >&2 && exit 12\necho ok");
  expect(outcome).toEqual({ verdict: "wrong", reason: "ended with status 12: ERROR STOP 12", images: 3 });
});

test("ends a program that hangs", async () => {
  expect(await run("sleep 600 & wait", { timeout: 0.1 })).toMatchObject({ verdict: "hang" });
});

test("ends the program and removes its folder when it is interrupted", async () => {
  const note = join(scratchFolder({}), "note");
  const interruption = new AbortController();
  const outcome = run(`pwd > '${note}.tmp'; mv '${note}.tmp' '${note}'; sleep 600`, { signal: interruption.signal });
  await expect.poll(() => existsSync(note), { timeout: 20_000 }).toBe(true);
  interruption.abort("SIGINT");
  await expect(outcome).rejects.toBe("SIGINT");
  expect(existsSync(readFileSync(note, "utf8").trim())).toBe(false);
});

test("passes a path as text", async () => {
  expect(await run("echo ok", {}, `a b'"; exit 9; $(false) {n}.f90`)).toEqual({ verdict: "pass" });
});

test("does not take a missing compiler for one that rejects the program", async () => {
  await expect(run("! expect: reject\n", { compiler: "./no-such-compiler" })).rejects.toThrow("cannot start");
});
