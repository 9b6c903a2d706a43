! rules: collectives/reduce collectives/operation
! images: 3
! flags: --std f2018
! expect: ok
! The function may take its arguments by value.
program collectives_reduce_by_value
  implicit none
  logical :: flags(2)
  integer :: me
  me = this_image()
  flags = [me /= 2, .true.]
  call co_reduce(flags, both)
  if (flags(1) .or. .not. flags(2)) error stop 11
  if (me == 1) print '(a)', 'ok'
contains
  pure logical function both(x, y)
    logical, value :: x, y
    both = x .and. y
  end function both
end program collectives_reduce_by_value
