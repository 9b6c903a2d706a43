import { expect, test } from "vitest";
import { runFortran } from "../../dsl/testing.js";
import { inBricks, inOrder } from "./placement.js";

test("messages and bytes are counted by line and by pair, and a loop of single elements is pointed out", async () => {
  const source = `real(8) :: a(10)[*], b(10)
    if (this_image() == 1) then
      b = a(:)[2]
      do i = 1, 10
        a(i)[3] = b(i)
      end do
      b = a(:)[1]
    end if
    call co_sum(b)`;
  const { stats } = await runFortran(source, { images: 3, stats: true });
  expect(stats.lines).toMatchObject([
    { line: 3, messages: 1, bytes: 80, elementwise: false },
    { line: 5, messages: 10, bytes: 80, elementwise: true },
    { line: 9, messages: 3, bytes: 240, elementwise: false },
  ]);
  expect(stats.pairs.filter(({ messages }) => messages > 0)).toMatchObject([
    { from: 1, to: 3, messages: 10, bytes: 80 },
    { from: 2, to: 1, messages: 1, bytes: 80 },
  ]);
});

test("an image waits where it synchronises, for the one that computes", async () => {
  const source = "sync all\nif (this_image() == 2) s = sum([(sin(real(i)), i = 1, 300000)])\nsync all";
  const { stats } = await runFortran(source, { images: 2, stats: true });
  const longest = (rows) => rows.toSorted((a, b) => b.waiting - a.waiting)[0];
  expect([longest(stats.lines), longest(stats.pairs)]).toMatchObject([{ line: 3 }, { from: 2, to: 1 }]);
});

test("images are placed on nodes in order, or in bricks of the grid", () => {
  const nodesOf = (placement) => Array.from({ length: 16 }, (_, position) => placement(position + 1)).join("");
  expect(nodesOf(inOrder(4))).toBe("0000111122223333");
  expect(nodesOf(inBricks([2, 2], [4]))).toBe("0011001122332233");
});

test.each([
  [{ imagesPerNode: 4 }, 12],
  [{ brick: "2x2" }, 8],
])("on a grid of 4 by 4, %o leaves %i of the 24 pairs of neighbours between nodes", async (placement, between) => {
  const source = `integer, allocatable :: x[:, :]
    integer :: me(2)
    allocate (x[4, *])
    me = this_image(x)
    if (me(1) < 4) k = x[me(1) + 1, me(2)]
    if (me(2) < 4) k = x[me(1), me(2) + 1]`;
  const { stats } = await runFortran(source, { images: 16, ...placement });
  expect(stats.nodes).toMatchObject({ count: 4, between: { pairs: between }, within: { pairs: 24 - between } });
});
