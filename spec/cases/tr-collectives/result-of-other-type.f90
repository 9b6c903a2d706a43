! rules: tr-collectives/arguments
! images: 2
! flags: --std tr
! expect: reject
! RESULT is real, and SOURCE an integer.
program tr_collectives_result_of_other_type
  implicit none
  integer :: x[*] = 1
  real :: total[*]
  call co_product(x, total) ! <-- here
end program tr_collectives_result_of_other_type
