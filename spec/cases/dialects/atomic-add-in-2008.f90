! rules: dialects/feature
! images: 2
! flags: --std f2008
! expect: reject
! Fortran 2008 has only ATOMIC_DEFINE and ATOMIC_REF.
program dialects_atomic_add_in_2008
  use, intrinsic :: iso_fortran_env, only: atomic_int_kind
  implicit none
  integer(atomic_int_kind) :: x[*] = 0
  call atomic_add(x[1], 1) ! <-- here
end program dialects_atomic_add_in_2008
