! rules: collectives/arguments
! images: 2
! flags: --std f2018
! expect: reject
! CO_SUM has nowhere to put its result.
program collectives_sum_of_expression
  implicit none
  call co_sum(this_image()) ! <-- here
end program collectives_sum_of_expression
