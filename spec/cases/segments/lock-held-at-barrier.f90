! rules: segments/deadlock
! images: 2
! flags: --std f2008
! expect: violation deadlock
! One image holds a lock at a barrier that the other can reach only through the lock.
program segments_lock_held_at_barrier
  use, intrinsic :: iso_fortran_env, only: lock_type
  implicit none
  type(lock_type) :: guard[*]
  integer :: me
  me = this_image()
  if (me == 1) lock (guard[1])
  sync all
  if (me == 2) lock (guard[1]) ! <-- here
  sync all ! <-- here
end program segments_lock_held_at_barrier
