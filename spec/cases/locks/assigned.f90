! rules: locks/definition
! images: 2
! flags: --std f2008
! expect: reject
! One lock is assigned to another.
program locks_assigned
  use, intrinsic :: iso_fortran_env, only: lock_type
  implicit none
  type(lock_type) :: a[*], b[*]
  a = b ! <-- here
end program locks_assigned
