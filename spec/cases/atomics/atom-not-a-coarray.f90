! rules: atomics/arguments
! images: 2
! flags: --std f2008
! expect: reject
! The atom is an ordinary variable.
program atomics_atom_not_a_coarray
  use, intrinsic :: iso_fortran_env, only: atomic_int_kind
  implicit none
  integer(atomic_int_kind) :: x
  call atomic_define(x, 1) ! <-- here
end program atomics_atom_not_a_coarray
