! rules: tr-io/reopen
! images: 2
! flags: --std tr
! expect: ok
! The same team opens its file again to change a mode.
program tr_io_opened_again
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  character(8) :: mode
  type(image_team) :: everyone
  integer :: me, n, i
  me = this_image()
  n = num_images()
  call form_team(everyone, [(i, i = 1, n)])
  open (10, file='log', action='write', team=everyone)
  open (10, file='log', action='write', delim='quote', team=everyone)
  inquire (10, delim=mode)
  if (mode /= 'QUOTE') error stop 11
  close (10)
  if (me == 1) print '(a)', 'ok'
end program tr_io_opened_again
