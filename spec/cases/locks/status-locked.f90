! rules: locks/already-held
! images: 1 2
! flags: --std f2008
! expect: ok
! Locking twice gives STAT_LOCKED and a message, and the lock is still held once.
program locks_status_locked
  use, intrinsic :: iso_fortran_env, only: lock_type, stat_locked
  implicit none
  type(lock_type) :: guard[*]
  integer :: me, status
  character(120) :: message
  me = this_image()
  message = ''
  lock (guard)
  lock (guard, stat=status, errmsg=message)
  if (status /= stat_locked .or. message == '') error stop 11
  unlock (guard, stat=status)
  if (status /= 0) error stop 12
  if (me == 1) print '(a)', 'ok'
end program locks_status_locked
