import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { scratchFolder } from "../../cli/testing.js";
import { CafError, caf } from "../index.js";

describe("results", () => {
  it("give derived types, bounds and what is not allocated", () => {
    const result = caf`
      type base
        complex :: z = (1, 2)
      end type
      type, extends(base) :: cell
        integer(2), allocatable :: list(:)
        type(cell), pointer :: next => null()
      end type
      type(cell) :: c
      class(base), allocatable :: any
      real, allocatable :: a(:, :)
      if (this_image() == 2) then
        allocate(a(0:1, 3), source=0.5)
        c%list = [7_2, 8_2]
        any = c
      end if
    `.runSync({ images: 2 });
    const z = { re: 1, im: 2 };
    expect(result.values("C")).toEqual([
      { z, list: null },
      { z, list: new Int16Array([7, 8]) },
    ]);
    expect(result.values("any")).toEqual([null, result.values("c")[1]]);
    const [none, a] = result.values("a");
    expect([none, a, a.shape, a.lowerBounds]).toEqual([null, new Float32Array(6).fill(0.5), [2, 3], [0, 1]]);
    expect(() => result.values("anny")).toThrow("'any'");
  });

  it("give a coarray as one array", () => {
    const program = caf`
      integer, allocatable :: a(:)[:, :]
      logical :: even[*]
      allocate(a(2)[0:1, *])
      a = this_image() * [1, 10]
      even = mod(this_image(), 2) == 0
    `;
    const result = program.runSync();
    const [a, tiled] = [result.global("a"), result.global("a", { tiled: true })];
    expect([[...a], a.shape, a.lowerBounds]).toEqual([
      [1, 10, 2, 20, 3, 30, 4, 40],
      [2, 2, 2],
      [1, 0, 1],
    ]);
    expect(tiled.shape).toEqual([4, 2]);
    expect(result.global("even")).toEqual([false, true, false, true]);
    expect(() => program.runSync({ images: 3 }).global("a")).toThrow("3 images do not fill the coshape [2, *]");
  });

  it("give the output and the final state of each image", () => {
    const result = caf`
      print '(i0)', this_image()
      if (this_image() == 2) stop 5, quiet=.true.
      if (this_image() == 3) fail image
    `.runSync({ images: 3 });
    expect(result).toMatchObject({ exitCode: 5, stdout: "1\n2\n3\n", diagnostics: [{ severity: "warning" }] });
    expect(result.images).toMatchObject([
      { state: "stopped", stdout: "1\n" },
      { state: "stopped", stopCode: 5 },
      { state: "failed", stdout: "3\n" },
    ]);
  });

  it("take ERROR STOP as a result", async () => {
    expect(await caf`error stop 'why'`.run({ images: 1 })).toMatchObject({ exitCode: 1, stderr: "ERROR STOP why\n" });
  });

  it("keep output and variables after a violation", async () => {
    const error = await caf`
      integer :: a(2), i
      print '(a)', 'before'
      do i = 1, 3
        a(i) = i
      end do
    `
      .run({ images: 1 })
      .catch((thrown) => thrown);
    expect(error).toBeInstanceOf(CafError);
    expect(error).toMatchObject({ code: "out-of-bounds", exitCode: 70, stdout: "before\n" });
    expect(error.message).toMatch(/program\.test\.ts:\d+:\d+: error on image 1.*\n.*a\(i\) = i/);
    expect(error.result.values("i")).toEqual([3]);
  });
});

describe("the surroundings of a run", () => {
  const copy = caf.with({ images: 1, args: ["in.txt"], stdin: "5", env: { UNIT: "m" } })`
    character(10) :: name, unit
    call get_command_argument(1, name)
    call get_environment_variable('UNIT', unit)
    read *, factor
    open(10, file=name)
    read(10, *) n
    open(11, file='out.txt')
    write(11, '(i0, a)') n * int(factor), trim(unit)
  `;

  it("are in memory", async () => {
    const result = await copy.run({ files: { "in.txt": "3" } });
    expect([result.text("out.txt"), Object.keys(result.files)]).toEqual(["15m\n", ["in.txt", "out.txt"]]);
    await expect(copy.run()).rejects.toMatchObject({ code: "io-error" });
  });

  it("are on the disk if asked", async () => {
    const disk = scratchFolder({ "in.txt": "4" });
    await copy.run({ disk });
    expect(readFileSync(join(disk, "out.txt"), "utf8")).toBe("20m\n");
  });

  it("get output while the program runs, and can end it", async () => {
    const controller = new AbortController();
    const onStdout = (text, image) => setTimeout(() => controller.abort(`${image}: ${text}`));
    const run = caf`print '(a)', 'go'; do; end do`.run({ images: 1, signal: controller.signal, onStdout });
    await expect(run).rejects.toMatchObject({ name: "AbortError", cause: "1: go\n", stdout: "go\n" });
  });

  it("end a run at its time limit, with or without the event loop", async () => {
    const endless = caf.with({ timeout: 0.02 })`do; x = x + 1; end do`;
    await expect(endless.run()).rejects.toMatchObject({ code: "timeout", exitCode: 124 });
    expect(() => endless.runSync()).toThrow("time limit");
  });

  it.each([
    [{ image: 2 }, "'images'"],
    [{ images: 0 }, "a whole number from 1 up"],
    [{ images: "2" }, "a whole number from 1 up"],
    [{ fail: "2@1" }, "image 2 cannot fail"],
    [{ disk: true, files: {} }, "not both"],
    [4, "options are an object"],
  ])("refuse %j", (options, message) => expect(copy.run(options)).rejects.toThrow(message));
});

it("keeps a thousand runs apart, a hundred at a time", async () => {
  const pause = caf.fn({}, () => new Promise(setImmediate));
  const run = (n) =>
    caf`
      integer :: total[*], fresh(100)
      total = ${n} + sum(fresh)
      fresh = 1
      call ${pause}()
      call co_sum(total)
      print '(i0)', total
    `.run({ images: 2 });
  for (let first = 0; first < 1000; first += 100) {
    const numbers = Array.from({ length: 100 }, (_, index) => first + index);
    const results = await Promise.all(numbers.map(run));
    expect(results.map(({ stdout }) => stdout)).toEqual(numbers.map((n) => `${2 * n}\n`.repeat(2)));
  }
});
