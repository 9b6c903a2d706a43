! rules: dialects/feature
! images: 2
! flags: --std f2008
! expect: reject
! STAT on ATOMIC_DEFINE came with Fortran 2018.
program dialects_atomic_status_in_2008
  use, intrinsic :: iso_fortran_env, only: atomic_int_kind
  implicit none
  integer(atomic_int_kind) :: x[*]
  integer :: status
  call atomic_define(x, 1, status) ! <-- here
end program dialects_atomic_status_in_2008
