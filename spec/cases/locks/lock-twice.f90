! rules: locks/already-held
! images: 1 2
! flags: --std f2008
! expect: violation lock-misuse
! An image locks a lock that it holds.
program locks_lock_twice
  use, intrinsic :: iso_fortran_env, only: lock_type
  implicit none
  type(lock_type) :: guard[*]
  lock (guard)
  lock (guard) ! <-- here
end program locks_lock_twice
