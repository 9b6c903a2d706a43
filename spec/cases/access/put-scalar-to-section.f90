! rules: access/put access/sections
! images: 3
! flags: --std f2008
! expect: ok
! A scalar is spread over a section on another image.
program access_put_scalar_to_section
  implicit none
  integer :: x(3, 4)[*]
  integer :: me, n, left, right
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  x = 0
  sync all
  x(2, 2:4:2)[right] = me
  sync all
  if (x(2, 2) /= left .or. x(2, 4) /= left .or. count(x /= 0) /= 2) error stop 11
  if (me == 1) print '(a)', 'ok'
end program access_put_scalar_to_section
