! rules: access/sections
! images: 2 3
! flags: --std f2008
! expect: ok
! Vector subscripts gather from another image, with repeats, and scatter to it.
program access_vector_subscripts
  implicit none
  integer :: a(6)[*], b(3, 3)[*]
  integer :: me, n, left, right, i
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  a = [(10 * me + i, i = 1, 6)]
  b = 0
  sync all
  if (any(a([6, 1, 6, 3])[right] /= 10 * right + [6, 1, 6, 3])) error stop 11
  b([3, 1], 2)[right] = [me, -me]
  sync all
  if (b(3, 2) /= left .or. b(1, 2) /= -left .or. count(b /= 0) /= 2) error stop 12
  if (me == 1) print '(a)', 'ok'
end program access_vector_subscripts
