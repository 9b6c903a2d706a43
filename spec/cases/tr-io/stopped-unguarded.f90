! rules: tr-io/stopped
! images: 2
! flags: --std tr
! expect: violation stopped-image
! CLOSE without IOSTAT= meets a member that has stopped.
program tr_io_stopped_unguarded
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: everyone
  integer :: me, n, i
  me = this_image()
  n = num_images()
  call form_team(everyone, [(i, i = 1, n)])
  open (10, file='log', action='write', team=everyone)
  if (me == n) stop
  close (10) ! <-- here
end program tr_io_stopped_unguarded
