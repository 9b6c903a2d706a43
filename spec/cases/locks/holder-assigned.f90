! rules: locks/definition
! images: 2
! flags: --std f2008
! expect: reject
! An assignment would copy a lock component.
program locks_holder_assigned
  use, intrinsic :: iso_fortran_env, only: lock_type
  implicit none
  type :: account
    type(lock_type) :: guard
  end type account
  type(account) :: a[*], b[*]
  a = b ! <-- here
end program locks_holder_assigned
