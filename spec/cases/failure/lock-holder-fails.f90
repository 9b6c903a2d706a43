! rules: failure/lock
! images: 2
! flags: --std f2018
! expect: ok
! The image that waits for a lock is told that its holder failed.
program failure_lock_holder_fails
  use, intrinsic :: iso_fortran_env
  implicit none
  type(lock_type) :: guard[*]
  integer :: me, status
  me = this_image()
  if (me == 2) lock (guard[1])
  sync all (stat=status)
  if (me == 2) fail image
  lock (guard, stat=status)
  if (status /= stat_unlocked_failed_image) error stop 11
  if (any(status == [0, stat_failed_image, stat_locked, stat_locked_other_image, stat_stopped_image])) error stop 12
  if (me == 1) print '(a)', 'ok'
end program failure_lock_holder_fails
