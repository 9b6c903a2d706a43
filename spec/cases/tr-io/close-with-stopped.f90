! rules: tr-io/stopped
! images: 3
! flags: --std tr
! expect: ok
! A member has stopped before CLOSE.
program tr_io_close_with_stopped
  use, intrinsic :: iso_fortran_env, only: image_team, stat_stopped_image
  implicit none
  type(image_team) :: everyone
  integer :: me, n, i, status
  me = this_image()
  n = num_images()
  call form_team(everyone, [(i, i = 1, n)])
  open (10, file='log', action='write', team=everyone)
  if (me == n) stop
  close (10, iostat=status)
  if (status /= stat_stopped_image) error stop 11
  if (me == 1) print '(a)', 'ok'
end program tr_io_close_with_stopped
