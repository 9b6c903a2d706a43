! rules: failure/image-status
! images: 2
! flags: --std f2018
! expect: ok
! An image that polls learns of the failure in the end.
program failure_status_in_a_loop
  use, intrinsic :: iso_fortran_env, only: stat_failed_image
  implicit none
  integer :: me
  me = this_image()
  if (me == 2) fail image
  do while (image_status(2) == 0)
  end do
  if (image_status(2) /= stat_failed_image) error stop 11
  if (me == 1) print '(a)', 'ok'
end program failure_status_in_a_loop
