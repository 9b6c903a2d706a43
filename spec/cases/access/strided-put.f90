! rules: access/sections
! images: 2 3
! flags: --std f2008
! expect: ok
! A strided section of rank three is written, and the gaps keep their values.
program access_strided_put
  implicit none
  integer :: a(4, 3, 4)[*], wanted(4, 3, 4), part(2, 2)
  integer :: me, n, left, right
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  a = 0
  part = reshape([1, 2, 3, 4], [2, 2])
  sync all
  a(1:4:3, 2, 4:1:-2)[right] = me * part
  sync all
  wanted = 0
  wanted(1:4:3, 2, 4:1:-2) = left * part
  if (any(a /= wanted)) error stop 11
  if (me == 1) print '(a)', 'ok'
end program access_strided_put
