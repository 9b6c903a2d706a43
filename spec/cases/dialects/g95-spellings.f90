! rules: dialects/feature
! images: 2
! expect: ok
! With no dialect chosen, the spellings of g95 are understood.
program dialects_g95_spellings
  implicit none
  integer :: x[0:*]
  integer :: me
  me = this_image()
  if (co_lbound(x, 1) /= 0 .or. co_ubound(x, 1) /= 1) all stop 11
  if (me == 1) print '(a)', 'ok'
end program dialects_g95_spellings
