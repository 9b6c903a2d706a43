! rules: failure/lock
! images: 2
! flags: --std f2018
! expect: ok
! LOCK and UNLOCK report a lock that lies on a failed image.
program failure_lock_on_failed_image
  use, intrinsic :: iso_fortran_env, only: lock_type, stat_failed_image
  implicit none
  type(lock_type) :: guards(2)[*]
  integer :: me, status
  me = this_image()
  if (me == 1) lock (guards(1)[2])
  sync all (stat=status)
  if (me == 2) fail image
  sync all (stat=status)
  unlock (guards(1)[2], stat=status)
  if (status /= stat_failed_image) error stop 11
  lock (guards(2)[2], stat=status)
  if (status /= stat_failed_image) error stop 12
  if (me == 1) print '(a)', 'ok'
end program failure_lock_on_failed_image
