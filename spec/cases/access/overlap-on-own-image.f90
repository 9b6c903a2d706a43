! rules: access/overlap
! images: 1 2
! flags: --std f2008
! expect: ok
! A coindexed section overlaps a local one when the selector names the executing image.
program access_overlap_on_own_image
  implicit none
  integer :: a(7)[*]
  integer :: me, i
  me = this_image()
  a = [(i, i = 1, 7)]
  a(3:7:2)[me] = a(1:5:2)
  if (any(a /= [1, 2, 1, 4, 3, 6, 5])) error stop 11
  a(2:7) = a(1:6)[me] + 10
  if (any(a /= [1, 11, 12, 11, 14, 13, 16])) error stop 12
  if (me == 1) print '(a)', 'ok'
end program access_overlap_on_own_image
