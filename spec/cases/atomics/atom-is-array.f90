! rules: atomics/arguments
! images: 2
! flags: --std f2018
! expect: reject
! The atom is an array.
program atomics_atom_is_array
  use, intrinsic :: iso_fortran_env, only: atomic_int_kind
  implicit none
  integer(atomic_int_kind) :: x(2)[*]
  call atomic_add(x, 1) ! <-- here
end program atomics_atom_is_array
