! rules: tr-io/termination
! images: 3
! flags: --std tr
! expect: ok
! Images end one after another with the unit still connected.
program tr_io_left_open
  use, intrinsic :: iso_fortran_env, only: image_team, stat_stopped_image
  implicit none
  type(image_team) :: everyone
  integer :: me, n, i, status
  me = this_image()
  n = num_images()
  call form_team(everyone, [(i, i = 1, n)])
  open (10, file='log', action='write', team=everyone)
  write (10, *) me
  sync all
  if (me > 1) stop
  sync images (*, stat=status)
  if (status /= stat_stopped_image) error stop 11
  if (me == 1) print '(a)', 'ok'
end program tr_io_left_open
