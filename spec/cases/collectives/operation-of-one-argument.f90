! rules: collectives/operation
! images: 2
! flags: --std f2018
! expect: reject
! The operation takes one argument.
program collectives_operation_of_one_argument
  implicit none
  integer :: k
  k = 1
  call co_reduce(k, same) ! <-- here
contains
  pure integer function same(x)
    integer, intent(in) :: x
    same = x
  end function same
end program collectives_operation_of_one_argument
