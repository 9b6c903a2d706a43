! rules: locks/not-locked
! images: 1 2
! flags: --std f2008
! expect: violation lock-misuse
! An image unlocks a lock that it has released already.
program locks_unlock_free_lock
  use, intrinsic :: iso_fortran_env, only: lock_type
  implicit none
  type(lock_type) :: guard[*]
  lock (guard)
  unlock (guard)
  unlock (guard) ! <-- here
end program locks_unlock_free_lock
