! rules: locks/variable
! images: 2
! flags: --std f2008
! expect: reject
! UNLOCK is given an array of locks.
program locks_of_whole_array
  use, intrinsic :: iso_fortran_env, only: lock_type
  implicit none
  type(lock_type) :: guards(2)[*]
  unlock (guards) ! <-- here
end program locks_of_whole_array
