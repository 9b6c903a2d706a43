! rules: locks/already-held locks/acquired
! images: 2
! flags: --std f2008
! expect: ok
! Trying a lock that the image holds is an error too.
program locks_status_locked_when_trying
  use, intrinsic :: iso_fortran_env, only: lock_type, stat_locked
  implicit none
  type(lock_type) :: guard[*]
  logical :: got
  integer :: me, status
  me = this_image()
  got = .false.
  lock (guard)
  lock (guard, acquired_lock=got, stat=status)
  if (status /= stat_locked .or. got) error stop 11
  unlock (guard)
  if (me == 1) print '(a)', 'ok'
end program locks_status_locked_when_trying
