! rules: locks/variable
! images: 2
! flags: --std f2008
! expect: reject
! ACQUIRED_LOCK= is given an integer.
program locks_acquired_integer
  use, intrinsic :: iso_fortran_env, only: lock_type
  implicit none
  type(lock_type) :: guard[*]
  integer :: k
  lock (guard, acquired_lock=k) ! <-- here
end program locks_acquired_integer
