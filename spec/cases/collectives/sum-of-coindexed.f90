! rules: collectives/arguments
! images: 2
! flags: --std f2018
! expect: reject
! CO_SUM is given a coindexed object.
program collectives_sum_of_coindexed
  implicit none
  integer :: x[*] = 0
  call co_sum(x[1]) ! <-- here
end program collectives_sum_of_coindexed
