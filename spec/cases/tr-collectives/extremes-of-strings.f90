! rules: tr-collectives/maxval tr-collectives/minval
! images: 3
! flags: --std tr
! expect: ok
! Strings are compared whole.
program tr_collectives_extremes_of_strings
  implicit none
  character(3), parameter :: words(3) = ['mzz', 'zaa', 'may']
  character(3) :: word[*], first[*], last[*]
  integer :: me
  me = this_image()
  word = words(me)
  call co_minval(word, first)
  call co_maxval(word, last)
  if (first /= 'may' .or. last /= 'zaa') error stop 11
  if (me == 1) print '(a)', 'ok'
end program tr_collectives_extremes_of_strings
