// What gfortran 12 lacks or gets wrong. The expected values follow from the standard.
import { expect, test } from "vitest";
import { runFortran } from "../testing.js";

/** The words of each line that the program prints. */
async function linesOf(source) {
  const { stdout, diagnostics } = await runFortran(source);
  expect(diagnostics).toEqual([]);
  return stdout
    .trim()
    .split("\n")
    .map((line) => line.trim().replace(/ +/g, " "));
}

test("a conditional expression evaluates only its choice, of any type and shape", async () => {
  const source = `
    type box
      integer, allocatable :: items(:)
    end type
    integer, parameter :: fixed = (2 > 1 ? 10 : 20)
    integer :: n, v(2) = [1, 2]
    type(box) :: b
    do n = 0, 2
      b = (n == 1 ? box(v) : box([n]))
      print *, (n == 0 ? fixed : n == 1 ? v(n) : 8 / n), (n > 0 ? 'yes' : 'no') // '!', (n > 1 ? v : [7, 8, 9]) + 1, b%items
    end do`;
  expect(await linesOf(source)).toEqual(["10 no! 8 9 10 0", "1 yes! 8 9 10 1 2", "4 yes! 2 3 2"]);
});
