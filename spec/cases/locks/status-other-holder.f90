! rules: locks/other-holder
! images: 2
! flags: --std f2008
! expect: ok
! Unlocking another image's lock gives STAT_LOCKED_OTHER_IMAGE, and leaves it locked.
program locks_status_other_holder
  use, intrinsic :: iso_fortran_env, only: lock_type, stat_locked_other_image
  implicit none
  type(lock_type) :: guard[*]
  integer :: me, status
  me = this_image()
  if (me == 1) lock (guard[2])
  sync all
  if (me == 2) then
    unlock (guard, stat=status)
    if (status /= stat_locked_other_image) error stop 11
  end if
  sync all
  if (me == 1) unlock (guard[2])
  sync all
  if (me == 1) print '(a)', 'ok'
end program locks_status_other_holder
