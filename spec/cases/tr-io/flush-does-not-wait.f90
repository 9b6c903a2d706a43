! rules: tr-io/flush-team
! images: 2
! flags: --std tr
! expect: ok
! One image flushes with TEAM=, and the other never does.
program tr_io_flush_does_not_wait
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: everyone
  integer :: me, n, i
  me = this_image()
  n = num_images()
  call form_team(everyone, [(i, i = 1, n)])
  open (10, file='log', action='write', team=everyone)
  if (me == 1) flush (10, team=everyone)
  sync all
  close (10)
  if (me == 1) print '(a)', 'ok'
end program tr_io_flush_does_not_wait
