! rules: collectives/operation
! images: 2
! flags: --std f2018
! expect: reject
! The operation is not pure.
program collectives_impure_operation
  implicit none
  integer :: k
  k = 1
  call co_reduce(k, plus) ! <-- here
contains
  integer function plus(x, y)
    integer, intent(in) :: x, y
    plus = x + y
  end function plus
end program collectives_impure_operation
