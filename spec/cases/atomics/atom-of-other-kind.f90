! rules: atomics/arguments
! images: 2
! flags: --std f2018
! expect: reject
! The atom is one byte wide.
program atomics_atom_of_other_kind
  use, intrinsic :: iso_fortran_env, only: int8
  implicit none
  integer(int8) :: x[*]
  call atomic_add(x[1], 1) ! <-- here
end program atomics_atom_of_other_kind
