! rules: collectives/reduce-components
! images: 2
! flags: --std f2018
! expect: reject
! The type of A has an allocatable component.
program collectives_reduce_allocatable_component
  implicit none
  type bag
    integer :: count
    integer, allocatable :: items(:)
  end type bag
  type(bag) :: b
  b = bag(1, null())
  call co_reduce(b, joined) ! <-- here
contains
  pure type(bag) function joined(x, y)
    type(bag), intent(in) :: x, y
    joined = bag(x%count + y%count, null())
  end function joined
end program collectives_reduce_allocatable_component
