! rules: segments/unordered-definition
! images: 2
! command: check
! expect: violation data-race
! A LOCK that does not get the lock orders nothing.
program segments_unordered_after_refused_lock
  use, intrinsic :: iso_fortran_env, only: lock_type
  implicit none
  type(lock_type) :: guard[*]
  integer :: x[*], seen
  logical :: got
  if (this_image() == 1) then
    lock (guard[1])
    x = 1 ! <-- here
    unlock (guard[1])
  else
    lock (guard[1], acquired_lock=got)
    seen = x[1] ! <-- here
    if (got) unlock (guard[1])
  end if
end program segments_unordered_after_refused_lock
