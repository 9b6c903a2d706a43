! rules: collectives/operation
! images: 2
! flags: --std f2018
! expect: reject
! Only one argument of the operation has the VALUE attribute.
program collectives_operation_mixes_value
  implicit none
  integer :: k
  k = 1
  call co_reduce(k, plus) ! <-- here
contains
  pure integer function plus(x, y)
    integer, value :: x
    integer, intent(in) :: y
    plus = x + y
  end function plus
end program collectives_operation_mixes_value
