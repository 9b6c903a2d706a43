import { expect, test } from "vitest";
import { runFortran } from "../../../dsl/testing.js";

// Each way to use a variable must tell the detector: those that the runtime does as well as those in generated code.

const DECLARATIONS = `module m
  type t
    integer :: n = 0
    integer, allocatable :: v(:)
    character(:), allocatable :: d
    integer, pointer :: p => null()
  end type
  contains
  subroutine by_value(x); integer, value :: x; end
  subroutine reset(x); type(t), intent(out) :: x; end
  subroutine whole(x); integer :: x(2); x = x + 1; end
  subroutine copy(x); integer, intent(inout) :: x; x = 1; end
  elemental subroutine bump(x); integer, intent(inout) :: x; x = x + 1; end
  function made(); type(t) :: made; made%n = 1; end
  end module
  use m
  integer :: a(4)[*] = 1, b(4), k
  real :: r(2, 2)[*] = 1, q(2, 2)
  character(4) :: s[*] = '1', w
  character(:), allocatable :: text
  integer, allocatable :: h(:)
  integer, target :: aim = 0
  type(t) :: x[*], y
  class(*), allocatable :: any
  namelist /group/ a
  x%v = [1, 2]; x%d = 'ab'; x%p => aim; text = ''`;

const READS = {
  "a(3)": [
    "b = a",
    "notify (a(3:3))",
    "h = a",
    "k = maxloc(a, 1)",
    "b = cshift(a, 1)",
    "h = pack(a, .true.)",
    "h = transfer(a, h)",
    "b = reshape(a, [4])",
    "write (w, '(4i1)') a",
    "write (9, nml=group)",
    "call by_value(a(3))",
    "allocate (any, source=a(3))",
    "h = [a, 1]",
    "y = t(v=a)",
    "b(1:2) = a([3, 1])",
    "forall (i = 1:4) b(i) = b(5 - i) + a(i)",
    "select case (a(3)); end select",
    "sync images (a(3:3) * this_image())",
  ],
  r: ["q = matmul(r, q)", "q = transpose(r)", "q(1, 1) = norm2(r)"],
  s: [
    "w = s",
    "if (s == 'x') k = 1",
    "text = text // s",
    "k = len_trim(s)",
    "k = index(s, 'a')",
    "k = ichar(s(1:1))",
    "read (s, *) k",
    "text = trim(s)",
    "w(1:1) = s(1:1)",
  ],
  "x%v(2)": ["y = x", "any = x", "allocate (h, source=x%v)", "k = sum(x%v)"],
  "x%p": ["k = aim"],
};

const WRITES = {
  "a(3)": [
    "a = b",
    "a(2:4) = a(1:3)",
    "w = '1'; read (w, *) a(3)",
    "call whole(a(1:3:2))",
    "call bump(a)",
    "call mvbits(1, 0, 1, a(3), 0)",
    "where (a > -1) a = 1",
    "forall (i = 1:4) a(i) = a(5 - i)",
    "sync memory (stat=a(3))",
    "call system_clock(a(3))",
    "a(:)[2] = b",
    "call copy(a(3)[2])",
    "call whole(a(2:3)[2])",
  ],
  r: ["call random_number(r)", "r = matmul(r, q)"],
  s: ["s = w", "s = 'x'", "s(1:1) = 'x'", "write (s, '(i1)') 1", "call get_command(s)", "s = w // 'x'"],
  "x%n": ["x = y", "x = made()", "call reset(x)", "x = t(1)"],
  "allocated(x%v)": ["x%v = [1, 2, 3]", "call move_alloc(x%v, h)", "deallocate (x%v)"],
  "x%d": ["x%d = 'cd'", "x%d = x%d // 'e'"],
};

const onImage2 = (object) =>
  object.replace(/\b(x|[ars](?:\(3\))?)(?!\w)/, (name) => (name === "r" ? "r(:, :)[2]" : `${name}[2]`));
const rowsOf = (table) =>
  Object.entries(table).flatMap(([object, statements]) => statements.map((statement) => [object, statement]));

test.each([
  ["read", rowsOf(READS), (object) => `${onImage2(object)} = ${object === "s" ? "'1'" : 1}`],
  ["write", rowsOf(WRITES), (object) => `write (8, *) ${onImage2(object)}`],
])("every kind of %s is watched", async (_, rows, remote) => {
  const rounds = rows.map(([object, statement]) => {
    const restore = "if (allocated(h)) deallocate (h); if (allocated(any)) deallocate (any); x%v = [1, 2]; x%d = 'ab'";
    return `sync all; ${restore}; sync all; if (this_image() == 1) then; ${remote(object)}; else; ${statement}; end if`;
  });
  const source = [DECLARATIONS, ...rounds, "sync all", "end"].join("\n");
  const { diagnostics } = await runFortran(source, { images: 2, race: true, env: {} });
  expect(diagnostics.filter(({ code }) => code !== "data-race")).toEqual([]);
  const first = DECLARATIONS.split("\n").length + 1;
  const found = new Set(diagnostics.flatMap(({ line, related }) => [line, related[0].line]));
  expect(rows.filter((_, position) => !found.has(first + position))).toEqual([]);
});

test("a stop code is watched", async () => {
  const source = "integer :: code[*] = 0\nif (this_image() == 1) stop code\ncode[1] = 0";
  const { diagnostics } = await runFortran(source, { images: 2, race: true });
  expect(diagnostics).toMatchObject([{ code: "data-race" }]);
});
