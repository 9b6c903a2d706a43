! rules: collectives/min-max
! images: 3
! flags: --std f2018
! expect: ok
! Strings are compared whole, and not character by character.
program collectives_min_max_characters
  implicit none
  character(4), parameter :: words(3) = ['mzzz', 'zaab', 'may ']
  character(4) :: first, last(2)
  integer :: me
  me = this_image()
  first = words(me)
  last = [words(me), words(4 - me)]
  call co_min(first)
  call co_max(last)
  if (first /= 'may' .or. any(last /= 'zaab')) error stop 11
  if (me == 1) print '(a)', 'ok'
end program collectives_min_max_characters
