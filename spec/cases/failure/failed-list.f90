! rules: failure/lists
! images: 5
! flags: --std f2018
! expect: ok
! The list is in increasing order whatever the order of the failures, and has the kind asked for.
program failure_failed_list
  use, intrinsic :: iso_fortran_env, only: int64
  implicit none
  integer :: me, status
  me = this_image()
  if (me == 4) fail image
  sync all (stat=status)
  if (me == 2) fail image
  sync all (stat=status)
  if (size(failed_images()) /= 2 .or. size(stopped_images()) /= 0) error stop 11
  if (any(failed_images() /= [2, 4]) .or. any(failed_images(kind=int64) /= [2, 4])) error stop 12
  if (kind(failed_images(kind=int64)) /= int64) error stop 13
  sync all (stat=status)
  if (me == 1) print '(a)', 'ok'
end program failure_failed_list
