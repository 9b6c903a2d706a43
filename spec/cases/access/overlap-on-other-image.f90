! rules: access/overlap
! images: 2
! flags: --std f2008
! expect: ok
! Overlapping sections of one remote array shift and reverse correctly.
program access_overlap_on_other_image
  implicit none
  integer :: a(6)[*], b(6)[*]
  integer :: me, n, right, i
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  a = [(i, i = 1, 6)]
  b = a
  sync all
  a(2:6)[right] = a(1:5)[right]
  b(:)[right] = b(6:1:-1)[right]
  sync all
  if (any(a /= [1, 1, 2, 3, 4, 5]) .or. any(b /= [6, 5, 4, 3, 2, 1])) error stop 11
  if (me == 1) print '(a)', 'ok'
end program access_overlap_on_other_image
