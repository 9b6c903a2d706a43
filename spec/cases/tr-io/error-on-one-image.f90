! rules: tr-io/shared-error
! images: 3
! flags: --std tr
! expect: ok
! Only the last image has a reason to fail, and all of them branch.
program tr_io_error_on_one_image
  use, intrinsic :: iso_fortran_env, only: image_team
  implicit none
  type(image_team) :: everyone
  integer :: me, n, i
  me = this_image()
  n = num_images()
  call form_team(everyone, [(i, i = 1, n)])
  if (me == n) open (11, file='log', action='write')
  open (10, file='log', action='write', team=everyone, err=10)
  error stop 10
  10 sync all
  if (me == 1) print '(a)', 'ok'
end program tr_io_error_on_one_image
