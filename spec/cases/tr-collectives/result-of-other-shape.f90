! rules: tr-collectives/arguments
! images: 2
! flags: --std tr
! expect: reject
! RESULT has fewer elements than SOURCE.
program tr_collectives_result_of_other_shape
  implicit none
  integer :: x(3)[*] = 1, total(2)[*]
  call co_sum(x, total) ! <-- here
end program tr_collectives_result_of_other_shape
