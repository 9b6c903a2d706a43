! rules: tr-collectives/findloc
! images: 4
! flags: --std tr
! expect: ok
! The result is the image that has the value, or zero.
program tr_collectives_findloc_scalar
  implicit none
  integer :: x[*], at[*]
  integer :: me
  me = this_image()
  x = 2 * me
  call co_findloc(x, 6, at)
  if (at /= 3) error stop 11
  call co_findloc(x, 7, at)
  if (at /= 0) error stop 12
  if (me == 1) print '(a)', 'ok'
end program tr_collectives_findloc_scalar
