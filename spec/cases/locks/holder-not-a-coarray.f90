! rules: locks/coarray
! images: 2
! flags: --std f2008
! expect: reject
! A variable with a lock component is declared without a codimension.
program locks_holder_not_a_coarray
  use, intrinsic :: iso_fortran_env, only: lock_type
  implicit none
  type :: account
    type(lock_type) :: guard
  end type account
  type(account) :: bank ! <-- here
end program locks_holder_not_a_coarray
