! rules: access/sections access/get access/put
! images: 3 4
! flags: --std f2008
! expect: ok
! One image copies a strided section between two others.
program access_third_image
  implicit none
  integer :: a(6)[*], b(6)[*]
  integer :: me, i
  me = this_image()
  a = [(10 * me + i, i = 1, 6)]
  b = 0
  sync all
  if (me == 1) b(6:2:-2)[3] = a(1:3)[2]
  sync all
  if (any(b /= merge([0, 23, 0, 22, 0, 21], 0, me == 3))) error stop 11
  if (me == 1) print '(a)', 'ok'
end program access_third_image
