import { expect, it } from "vitest";
import { caf } from "../index.js";
import "../vitest.js";

const program = caf.with({ images: 2 })`
  real :: x(2)
  character(5) :: s = 'ab'
  integer(8) :: n = 2_8**60
  x = this_image() / [1.0, 10.0]
  print *, 'image', this_image()
`;

const failure = (check) =>
  Promise.resolve()
    .then(check)
    .then(
      () => "passed",
      ({ message }) => message,
    );

it("matches output", async () => {
  await expect(program).toPrint("image 1\nimage 2");
  await expect(program.run()).toPrint("image 2\nimage 1", { anyOrder: true });
  await expect(program.runSync()).toPrint(/image +2/, { image: 2 });
  await expect(program).not.toPrint("image 2\nimage 1");
  expect(await failure(() => expect(program).toPrint("image 2", { image: 1 }))).toBe(
    "expected image 1 to print these lines",
  );
});

it("matches values", async () => {
  const result = await program.run();
  await expect(result).toHaveValues("x", [[1, 0.1], new Float64Array([2, 0.2])], { tolerance: 1e-6 });
  await expect(result).toHaveValues("s", ["ab", "ab"]);
  await expect(result).toHaveValues("n", [2 ** 60, 2n ** 60n]);
  await expect(result).not.toHaveValues("n", [2n ** 60n + 1n, 2n ** 60n]);
  const wrong = () =>
    expect(result).toHaveValues(
      "x",
      [
        [1, 0.1],
        [2, 0.3],
      ],
      { tolerance: 1e-6 },
    );
  expect(await failure(wrong)).toBe("'x' has another value than expected on image 2");
  expect(await failure(() => expect(result).toHaveValues("s", ["ab"]))).toContain("but 2 images ran");
});

it("matches endings", async () => {
  await expect(caf`error stop 3`).toExitWith(3);
  await expect(() => caf`x = = 1`).toViolate("syntax");
  const bad = caf`integer :: x[*]; if (this_image() == 2) x[9] = 1`;
  await expect(bad).toViolate("invalid-image", { image: 2 });
  await expect(bad).not.toViolate("invalid-image", { image: 1 });
  expect(await failure(() => expect(bad).toViolate("deadlock"))).toMatch(/to give deadlock. It gave:\n.*invalid-image/);
});

it("fails with the program's own error, even under not", async () => {
  expect(await failure(() => expect(caf`error stop 'why'`).not.toPrint("x"))).toContain("ERROR STOP why");
  expect(await failure(() => expect(42).toPrint("x"))).toContain("expected a program");
});
