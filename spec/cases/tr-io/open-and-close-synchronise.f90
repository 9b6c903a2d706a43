! rules: tr-io/synchronises
! images: 2 4
! flags: --std tr
! expect: ok
! Coarrays are ordered by OPEN and by CLOSE.
program tr_io_open_and_close_synchronise
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  integer :: x[*], y[*]
  type(image_team) :: everyone
  integer :: me, n, right, i
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  call form_team(everyone, [(i, i = 1, n)])
  x = me
  open (10, file='log', action='write', team=everyone)
  if (x[right] /= right) error stop 11
  y = -me
  close (10)
  if (y[right] /= -right) error stop 12
  if (me == 1) print '(a)', 'ok'
end program tr_io_open_and_close_synchronise
