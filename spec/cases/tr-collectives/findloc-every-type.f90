! rules: tr-collectives/findloc
! images: 3
! flags: --std tr
! expect: ok
! Values are compared as == and .EQV. compare them, across kinds and lengths.
program tr_collectives_findloc_every_type
  implicit none
  real :: x[*]
  complex :: z[*]
  logical :: flag[*]
  character(4) :: word[*]
  integer :: whole[*], at(5)[*]
  integer :: me
  me = this_image()
  x = me
  z = cmplx(1, me)
  flag = me == 1
  word = repeat('a', me)
  whole = me
  call co_findloc(x, 2, at(1))
  call co_findloc(z, (1.0, 3.0), at(2))
  call co_findloc(flag, .false., at(3))
  call co_findloc(word, 'aa', at(4))
  call co_findloc(whole, 2.5, at(5))
  if (any(at /= [2, 3, 2, 2, 0])) error stop 11
  if (me == 1) print '(a)', 'ok'
end program tr_collectives_findloc_every_type
