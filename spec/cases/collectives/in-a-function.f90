! rules: collectives/sum collectives/agreement
! images: 3
! flags: --std f2018
! expect: ok
! A function that calls a collective is used in an expression and in an output list.
program collectives_in_a_function
  implicit none
  character(4) :: text
  integer :: me
  me = this_image()
  write (text, '(i4)') total(me) + 1
  if (text /= '   7' .or. total(2) /= 6) error stop 11
  if (me == 1) print '(a)', 'ok'
contains
  integer function total(x)
    integer, intent(in) :: x
    total = x
    call co_sum(total)
  end function total
end program collectives_in_a_function
