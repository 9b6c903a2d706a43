! rules: notify/coarray
! images: 2
! flags: --std f2023
! expect: reject
! A notify variable is declared without a codimension.
program notify_not_a_coarray
  use, intrinsic :: iso_fortran_env, only: notify_type
  implicit none
  type(notify_type) :: arrived ! <-- here
end program notify_not_a_coarray
