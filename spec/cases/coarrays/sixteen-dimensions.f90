! rules: coarrays/rank-limit
! images: 2
! flags: --std f2008
! expect: reject
! Rank 8 and corank 8 are one too many.
program coarrays_sixteen_dimensions
  implicit none
  integer :: x(1, 1, 1, 1, 1, 1, 1, 1)[1, 1, 1, 1, 1, 1, 1, *] ! <-- here
end program coarrays_sixteen_dimensions
