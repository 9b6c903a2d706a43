! rules: locks/coarray
! images: 2
! flags: --std f2008
! expect: reject
! A lock is declared without a codimension.
program locks_not_a_coarray
  use, intrinsic :: iso_fortran_env, only: lock_type
  implicit none
  type(lock_type) :: guard ! <-- here
end program locks_not_a_coarray
