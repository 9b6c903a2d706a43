! rules: tr-collectives/arguments
! images: 2
! flags: --std tr
! expect: reject
! RESULT is an ordinary variable.
program tr_collectives_result_not_a_coarray
  implicit none
  real :: x[*] = 1, total
  call co_sum(x, total) ! <-- here
end program tr_collectives_result_not_a_coarray
