! rules: coarrays/attributes coarrays/function-result coarrays/storage-association coarrays/type
! images: 2
! flags: --std f2008
! expect: ok
! A coarray may be a target or volatile, a function may read one, and COMMON and C pointers may stand beside it.
program coarrays_allowed_attributes
  use, intrinsic :: iso_c_binding, only: c_ptr, c_null_ptr
  implicit none
  integer, target :: aimed[*]
  integer, volatile, codimension[*] :: watched
  integer, pointer :: p
  type(c_ptr) :: address
  integer :: plain
  common /store/ plain
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  address = c_null_ptr
  p => aimed
  p = me
  watched = 10 * me
  plain = me
  sync all
  if (fetch(aimed, right) /= right .or. watched[right] /= 10 * right .or. plain /= me) error stop 11
  if (me == 1) print '(a)', 'ok'
contains
  integer function fetch(x, image)
    integer, intent(in) :: x[*], image
    fetch = x[image]
  end function fetch
end program coarrays_allowed_attributes
