! rules: tr-collectives/maxloc tr-collectives/minloc
! images: 4
! flags: --std tr
! expect: ok
! Negative reals and strings have their extremes too.
program tr_collectives_locations_of_reals_and_strings
  use, intrinsic :: iso_fortran_env, only: real64
  implicit none
  character(2), parameter :: words(4) = ['mz', 'za', 'ab', 'za']
  character(2) :: word[*]
  real(real64) :: x[*]
  integer :: at(4)[*]
  integer :: me
  me = this_image()
  word = words(me)
  x = -1 - abs(me - 3)
  call co_maxloc(word, at(1))
  call co_minloc(word, at(2))
  call co_maxloc(x, at(3))
  call co_minloc(x, at(4))
  if (any(at /= [2, 3, 3, 1])) error stop 11
  if (me == 1) print '(a)', 'ok'
end program tr_collectives_locations_of_reals_and_strings
