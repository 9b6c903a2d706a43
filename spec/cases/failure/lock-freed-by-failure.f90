! rules: failure/lock locks/not-locked
! images: 2
! flags: --std f2018
! expect: ok
! Once its holder has failed, a lock is held by nobody.
program failure_lock_freed_by_failure
  use, intrinsic :: iso_fortran_env, only: lock_type, stat_locked_other_image
  implicit none
  type(lock_type) :: guard[*]
  integer :: me, status
  me = this_image()
  if (me == 2) then
    lock (guard[1])
    fail image
  end if
  sync all (stat=status)
  unlock (guard, stat=status)
  if (status == stat_locked_other_image) error stop 11
  if (me == 1) print '(a)', 'ok'
end program failure_lock_freed_by_failure
