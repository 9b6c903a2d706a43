! rules: tr-io/shared-error
! images: 3
! flags: --std tr
! expect: ok
! Every image takes the error, and none is left connected.
program tr_io_missing_file
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  logical :: connected
  type(image_team) :: everyone
  integer :: me, n, i, status
  me = this_image()
  n = num_images()
  call form_team(everyone, [(i, i = 1, n)])
  open (10, file='absent', status='old', access='direct', recl=4, team=everyone, iostat=status)
  inquire (10, opened=connected)
  if (status <= 0 .or. connected) error stop 11
  if (me == 1) print '(a)', 'ok'
end program tr_io_missing_file
