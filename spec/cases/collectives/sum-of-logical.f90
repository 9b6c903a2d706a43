! rules: collectives/arguments
! images: 2
! flags: --std f2018
! expect: reject
! CO_SUM is given a logical.
program collectives_sum_of_logical
  implicit none
  logical :: flag = .true.
  call co_sum(flag) ! <-- here
end program collectives_sum_of_logical
