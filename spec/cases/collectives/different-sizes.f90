! rules: collectives/agreement
! images: 2 3
! flags: --std f2018
! expect: violation collective-mismatch
! The size of the argument depends on the image.
program collectives_different_sizes
  implicit none
  integer :: a(3) = 1
  integer :: me
  me = this_image()
  call co_sum(a(:me)) ! <-- here
end program collectives_different_sizes
