! rules: collectives/agreement
! images: 2
! flags: --std f2018
! expect: violation collective-mismatch
! One image sums an integer, and the other a real of the same size.
program collectives_different_types
  implicit none
  real :: x = 1
  integer :: me, k
  me = this_image()
  k = 1
  if (me == 1) call co_sum(k) ! <-- here
  if (me == 2) call co_sum(x) ! <-- here
end program collectives_different_types
