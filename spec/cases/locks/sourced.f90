! rules: locks/definition
! images: 2
! flags: --std f2008
! expect: reject
! SOURCE= would copy a lock.
program locks_sourced
  use, intrinsic :: iso_fortran_env, only: lock_type
  implicit none
  type(lock_type) :: a[*]
  type(lock_type), allocatable :: b[:]
  allocate (b[*], source=a) ! <-- here
end program locks_sourced
