! rules: tr-collectives/arguments
! images: 2
! flags: --std tr
! expect: reject
! MASK is an integer.
program tr_collectives_mask_not_logical
  implicit none
  integer :: x[*] = 1, total[*]
  call co_count(x, total) ! <-- here
end program tr_collectives_mask_not_logical
