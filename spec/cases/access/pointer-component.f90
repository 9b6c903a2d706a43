! rules: access/components access/pointer access/type
! images: 2 3
! flags: --std f2008
! expect: ok
! A pointer component leads to a strided target that is no coarray, on the pointer's own image.
program access_pointer_component
  use, intrinsic :: iso_c_binding, only: c_ptr, c_null_ptr
  implicit none
  type :: window
    integer, pointer :: p(:)
    type(c_ptr) :: handle
  end type window
  type(window) :: w[*]
  integer, target :: plain(6)
  integer :: me, n, left, right, i
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  plain = [(10 * me + i, i = 1, 6)]
  w%p => plain(2:6:2)
  w%handle = c_null_ptr
  sync all
  if (any(w[right]%p /= 10 * right + [2, 4, 6])) error stop 11
  sync all
  w[right]%p(2) = -me
  sync all
  if (plain(4) /= -left .or. plain(3) /= 10 * me + 3) error stop 12
  if (me == 1) print '(a)', 'ok'
end program access_pointer_component
