! rules: collectives/operation
! images: 2
! flags: --std f2018
! expect: reject
! The operation is for reals, and A is an integer.
program collectives_operation_of_other_type
  implicit none
  integer :: k
  k = 1
  call co_reduce(k, plus) ! <-- here
contains
  pure real function plus(x, y)
    real, intent(in) :: x, y
    plus = x + y
  end function plus
end program collectives_operation_of_other_type
