! rules: tr-io/close
! images: 3
! flags: --std tr
! expect: ok
! When CLOSE returns on any image, the file is gone.
program tr_io_close_deletes
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  logical :: there, connected
  type(image_team) :: everyone
  integer :: me, n, i
  me = this_image()
  n = num_images()
  call form_team(everyone, [(i, i = 1, n)])
  open (10, file='log', action='write', team=everyone)
  write (10, *) me
  close (10, status='delete')
  inquire (file='log', exist=there)
  inquire (10, opened=connected)
  if (there .or. connected) error stop 11
  if (me == 1) print '(a)', 'ok'
end program tr_io_close_deletes
