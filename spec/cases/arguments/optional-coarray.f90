! rules: arguments/coarray
! images: 2
! flags: --std f2008
! expect: ok
! An optional coarray dummy is passed on, present or absent.
program arguments_optional_coarray
  implicit none
  integer :: x[*]
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  x = me
  sync all
  if (outer(x) /= right .or. outer() /= -1) error stop 11
  if (me == 1) print '(a)', 'ok'
contains
  integer function outer(a)
    integer, intent(in), optional :: a[*]
    outer = inner(a)
  end function outer
  integer function inner(a)
    integer, intent(in), optional :: a[*]
    inner = -1
    if (present(a)) inner = a[right]
  end function inner
end program arguments_optional_coarray
