! rules: collectives/agreement
! images: 2
! flags: --std f2018
! expect: violation collective-mismatch
! The arguments have one size, but different shapes.
program collectives_different_shapes
  implicit none
  integer :: a(2, 2) = 1
  integer :: me
  me = this_image()
  call co_sum(a(:me, :3 - me)) ! <-- here
end program collectives_different_shapes
