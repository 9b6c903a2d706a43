! rules: tr-collectives/agreement
! images: 2
! flags: --std tr
! expect: violation collective-mismatch
! The bounds of the arguments depend on the image.
program tr_collectives_different_sizes
  implicit none
  integer :: x(2)[*] = 1, total(2)[*]
  integer :: me
  me = this_image()
  call co_sum(x(:me), total(:me)) ! <-- here
end program tr_collectives_different_sizes
