! rules: arguments/coarray
! images: 2 3
! flags: --std f2008
! expect: ok
! A dummy for an element, a component or a strided section reaches the same part on other images.
program arguments_part_of_coarray
  implicit none
  type :: pair
    integer :: a, b
  end type pair
  integer :: v(6)[*]
  type(pair) :: p[*]
  integer :: me, n, left, right
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  v = 0
  p = pair(0, 0)
  sync all
  call send(v(5))
  call send(p%b)
  call send_all(v(2:6:2))
  sync all
  if (any(v /= [0, 1, 0, 2, 1, 3] * left) .or. p%a /= 0 .or. p%b /= left) error stop 11
  if (me == 1) print '(a)', 'ok'
contains
  subroutine send(x)
    integer, intent(inout) :: x[*]
    x[right] = me
  end subroutine send
  subroutine send_all(x)
    integer, intent(inout) :: x(:)[*]
    x(:)[right] = [1, 2, 3] * me
  end subroutine send_all
end program arguments_part_of_coarray
