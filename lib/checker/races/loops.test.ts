import fc from "fast-check";
import { expect, test } from "vitest";
import { runFortran } from "../../../dsl/testing.js";

// The accesses of a loop reach the detector as a section, through a log, or one by one. It must learn the same.

const SIZE = 1500;
const NEIGHBOURS = [0, 7, 2, 31];
const range = (count) => Array.from({ length: count }, (_, index) => index + 1);
const scrambled = (i) => ((i * 37) % 700) * 2 + 1;

/** For iteration `i`: what comes before and after the access, its subscript, and the elements that this gives. */
const PATTERNS = [
  ["", "2 * i + 1", "", (i) => [2 * i + 1]],
  ["", "at(i)", "", (i) => [scrambled(i)]],
  ["", "at(mod(i, 5) + 1)", "", (i) => [scrambled((i % 5) + 1)]],
  ["", "next(i)", "", (i) => [scrambled(i) + 1]],
  ["if (mod(i, 3) == 1) then", "i", "end if", (i) => (i % 3 === 1 ? [i] : [])],
  ["if (i == n) then", "i", "end if", (i, n) => (i === n ? [i] : [])],
  ["if (mod(i, 4) == 0) cycle", "i", "", (i) => (i % 4 === 0 ? [] : [i])],
  ["do q = 1, 4", "2 * i + near(q)", "end do", (i) => NEIGHBOURS.map((offset) => 2 * i + offset)],
  ["do q = 1, 3", "i + q * q", "end do", (i) => [i + 1, i + 4, i + 9]],
  ["call move(shift, i)", "i + shift", "", (i) => [i + (i % 2)]],
];

/** Image 1 runs the loop. The image whose copy it uses is given for each iteration. */
const ACCESSES = [
  [(index) => `a(${index}) = 1`, () => 1],
  [(index) => `k = k + a(${index})`, () => 1],
  [(index) => `call touch(a(${index}))`, () => 1],
  [(index) => `k = k + a(${index})[2]`, () => 2],
  [(index) => `a(${index})[1 + mod(i, 2)] = 1`, (i) => 1 + (i % 2)],
];

const samples = fc.sample(
  fc.record({
    pattern: fc.constantFrom(...PATTERNS),
    access: fc.constantFrom(...ACCESSES),
    n: fc.constantFrom(0, 1, 9, 300, 690),
    choice: fc.nat(),
    miss: fc.constantFrom(0, 0, 1, 2),
  }),
  { seed: 3, numRuns: 150 },
);

const rounds = samples.map(({ pattern: [before, index, after, elementsOf], access: [use, imageOf], ...sample }) => {
  const { n, choice, miss } = sample;
  const used = range(n).flatMap((i) => elementsOf(i, n).map((element) => [element, imageOf(i)]));
  const [near, image] = used[choice % used.length] ?? [1, 1];
  const loop = ["do i = 1, n", before, use(index), after, "end do"].filter(Boolean).join("; ");
  return {
    text: `sync all; n = ${n}; if (this_image() == 3) a(${near + miss})[${image}] = 2; if (this_image() == 1) then; ${loop}; end if`,
    races: used.some(([element, owner]) => element === near + miss && owner === image),
  };
});

const HEAD = `module m
  integer :: a(${SIZE})[*] = 0, at(700), near(4) = [${NEIGHBOURS}], shift
  contains
  integer function next(i); next = at(i) + 1; end
  subroutine move(by, i); integer :: by; by = mod(i, 2); end
  subroutine touch(x); integer :: x; x = 3; end
  end module`;

test.each([
  ["the main program", "", { kernels: "none" }],
  ["a subroutine", "subroutine work; ", { kernels: "none" }],
  ["kernels", "", { tuning: { hot: 0 } }],
])("loops in %s race exactly on the elements that they use", async (_, heading, options) => {
  const opening = `${heading}use m; integer :: q; k = 0; at = [(mod(i * 37, 700) * 2 + 1, i = 1, 700)]`;
  const first = HEAD.split("\n").length + 2;
  for (let start = 0; start < rounds.length; start += 10) {
    const some = rounds.slice(start, start + 10);
    const source = [HEAD, opening, ...some.map(({ text }) => text), "end", heading && "call work; end"].join("\n");
    const { diagnostics } = await runFortran(source, { images: 3, race: true, seed: start, ...options });
    expect(diagnostics.filter(({ code }) => code !== "data-race")).toEqual([]);
    const lines = diagnostics.flatMap(({ line, related }) => [line, related[0].line]);
    const found = some.filter((_, at) => lines.includes(first + at));
    expect(found).toEqual(some.filter(({ races }) => races));
  }
});
