! rules: coarrays/rank-limit
! images: 3
! flags: --std f2008
! expect: ok
! Rank 8 and corank 7 are within the limit.
program coarrays_fifteen_dimensions
  implicit none
  integer :: x(2, 1, 1, 1, 1, 1, 1, 2)[1, 1, 1, 2, 1, 1, *]
  integer :: me
  me = this_image()
  x = me
  x(2, 1, 1, 1, 1, 1, 1, 2) = -me
  sync all
  if (x(2, 1, 1, 1, 1, 1, 1, 2)[1, 1, 1, 2, 1, 1, 1] /= -2 .or. x(1, 1, 1, 1, 1, 1, 1, 2)[1, 1, 1, 1, 1, 1, &
      2] /= 3) error stop 11
  if (me == 1) print '(a)', 'ok'
end program coarrays_fifteen_dimensions
