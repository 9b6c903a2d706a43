! rules: locks/not-locked
! images: 1 2
! flags: --std f2008
! expect: ok
! Unlocking a free lock gives STAT_UNLOCKED and a message.
program locks_status_unlocked
  use, intrinsic :: iso_fortran_env, only: lock_type, stat_unlocked
  implicit none
  type(lock_type) :: guard[*]
  integer :: me, status
  character(120) :: message
  me = this_image()
  message = ''
  unlock (guard, stat=status, errmsg=message)
  if (status /= stat_unlocked .or. message == '') error stop 11
  if (me == 1) print '(a)', 'ok'
end program locks_status_unlocked
