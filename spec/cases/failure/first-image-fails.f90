! rules: failure/fail-image
! images: 3
! flags: --std f2018
! expect: ok
! Image 1 may fail like any other.
program failure_first_image_fails
  use, intrinsic :: iso_fortran_env, only: stat_failed_image
  implicit none
  integer :: me, status
  me = this_image()
  if (me == 1) fail image
  sync all (stat=status)
  if (status /= stat_failed_image) error stop 11
  if (me == 2) print '(a)', 'ok'
end program failure_first_image_fails
