! rules: notify/definition
! images: 2
! flags: --std f2023
! expect: reject
! One notify variable is assigned to another.
program notify_assigned
  use, intrinsic :: iso_fortran_env, only: notify_type
  implicit none
  type(notify_type) :: a[*], b[*]
  a = b ! <-- here
end program notify_assigned
