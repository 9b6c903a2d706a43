import { expect, test } from "vitest";
import { runFortran } from "../../dsl/testing.js";

/** Each check is a logical expression that must hold on all of three images. */
async function holds(declarations, statements, procedures = "") {
  const body = statements.replace(/^\s*check (.*)$/gm, (_, check) => `if (.not. (${check})) error stop "${check}"`);
  const source = `use iso_fortran_env\n${declarations}\nme = this_image()\n${body}\ncontains\n${procedures}\nend`;
  for (const seed of [undefined, 1]) {
    expect(await runFortran(source, { images: 3, seed })).toMatchObject({ exitCode: 0, stderr: "", diagnostics: [] });
  }
}

test.each(["integer(1)", "integer(2)", "integer(4)", "integer(8)", "real(4)", "real(8)"])(
  "%s, small and large",
  (type) =>
    holds(
      `${type} :: a, b(3), c(5000), s[*], r[*]`,
      `a = me; call co_sum(a)
    check a == 6
    b = [me, -me, 2]; call co_max(b)
    check all(b == [3, -1, 2])
    c = [(mod(i + me, 7), i = 1, 5000)]; call co_min(c, result_image=2)
    check me /= 2 .or. all(c == [(minval(mod(i + [1, 2, 3], 7)), i = 1, 5000)])
    check me == 2 .or. all(c == [(mod(i + me, 7), i = 1, 5000)])
    s = me + 1; call co_product(s, r)
    check r == 24`,
    ),
);

test("integers are exact, and reals are added in the order of the images", () =>
  holds(
    "integer(8) :: n; real(8) :: x, terms(3) = [1d16, 1d0, -1d16]; integer :: s[*], r[*]",
    `n = 2_8**60 + me; call co_sum(n)
    check n == 3 * 2_8**60 + 6
    x = terms(me); call co_sum(x)
    check x == 0
    s = 1290; call co_product(s, r)
    check r == 2146689000`,
  ));

test("complex values, strings and NaN", () =>
  holds(
    "complex :: z[*], p[*]; complex(8) :: w(4); character(40) :: t(2); character(2, 4) :: u; real :: x",
    `z = cmplx(me, 1); call co_product(z, p)
    check p == (0, 10)
    w = cmplx(me, -me); call co_sum(w)
    check all(w == (6, -6))
    t = [character(40) :: repeat('a', me), achar(200 - me)]; call co_max(t)
    check t(1) == 'aaa' .and. t(2) == achar(199)
    u = char(1000 * me, 4); call co_min(u)
    check ichar(u(1:1)) == 1000
    x = me; if (me == 1) x = transfer(-1, x)
    call co_min(x)
    check x == 2`,
  ));

test("sections, parts and empty arrays", () =>
  holds(
    "type pair; integer :: i; real(8) :: x; end type; type(pair) :: p(3); integer :: a(4, 4), none(0); character(0) :: e",
    `a = me; call co_sum(a(4:1:-2, 2:3))
    check all(a(2:4:2, 2:3) == 6) .and. count(a == me) == 12
    a = me; call co_broadcast(a(1, :), 3)
    check all(a(1, :) == 3) .and. all(a(2:, :) == me)
    p = pair(me, me); call co_max(p%x)
    check all(p%x == 3) .and. all(p%i == me)
    call co_sum(none); call co_broadcast(none, 1); call co_max(e)`,
  ));

test("optional arguments may be passed on, present or not", () =>
  holds(
    "",
    `call total(n)
    check n == 6
    call total(n, 2, i)
    check i == 0 .and. n == merge(6, me, me == 2)`,
    `subroutine total(n, root, status)
      integer, optional :: root, status
      integer :: own
      own = this_image()
      call co_sum(own, root, status)
      n = own
    end subroutine`,
  ));

test("CO_REDUCE takes any pure function, and keeps the order of its operands", () =>
  holds(
    `type span; integer :: low, high; end type
    type(span) :: s(3000); character(3) :: t; logical :: l; procedure(digits), pointer :: p`,
    `n = me; call co_reduce(n, digits)
    check n == 123
    p => digits; n = me; call co_reduce(n, p, result_image=3)
    check n == merge(123, me, me == 3)
    s = [(span(i + me, i * me), i = 1, 3000)]; call co_reduce(s, cover)
    check all(s%low == [(i + 1, i = 1, 3000)]) .and. all(s%high == [(3 * i, i = 1, 3000)])
    t = achar(96 + me); call co_reduce(t, join)
    check t == 'abc'
    l = me /= 2; call apply(l, both)
    check .not. l`,
    `pure integer function digits(a, b)
      integer, value :: a, b
      digits = 10 * a + b
    end function
    pure type(span) function cover(a, b)
      type(span), intent(in) :: a, b
      cover = span(min(a%low, b%low), max(a%high, b%high))
    end function
    pure function join(a, b)
      character(*), intent(in) :: a, b
      character(len(a)) :: join
      join = trim(a) // b
    end function
    pure logical function both(a, b)
      logical, intent(in) :: a, b
      both = a .and. b
    end function
    subroutine apply(l, operation)
      logical :: l
      procedure(both) :: operation
      call co_reduce(l, operation)
    end subroutine`,
  ));

test("CO_BROADCAST assigns, so that components take the source's shape and allocation status", () =>
  holds(
    "type bag; integer, allocatable :: v(:); character(:), allocatable :: name; end type; type(bag) :: b(2); class(*), allocatable :: any",
    `b(1)%v = [(i, i = 1, me)]; b(2)%name = repeat('x', me)
    if (me /= 2) b(2)%v = [1]
    call co_broadcast(b, 2)
    check size(b(1)%v) == 2 .and. .not. allocated(b(2)%v) .and. b(2)%name == 'xx' .and. len(b(2)%name) == 2
    allocate (any, source=me); call co_broadcast(any, 3)
    select type (any); type is (integer); n = any; end select
    check n == 3`,
  ));

test("a FORM TEAM in a loop follows its arguments, and the teams stay usable", () =>
  holds(
    "type(team_type) :: t, first",
    `do i = 1, 2000
      form team (1 + merge(1, 0, me == 1 + mod(i / 2, 3)), t)
      if (i == 1) first = t
      change team (t)
        n = me; call co_sum(n)
        check n == merge(me, 5 - mod(i / 2, 3), team_number() == 2)
      end team
    end do
    change team (first)
      check num_images() == merge(1, 2, me == 1)
    end team`,
  ));
