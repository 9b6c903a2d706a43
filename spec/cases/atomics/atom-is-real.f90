! rules: atomics/arguments
! images: 2
! flags: --std f2008
! expect: reject
! The atom is real.
program atomics_atom_is_real
  implicit none
  real :: x[*]
  call atomic_define(x, 1.0) ! <-- here
end program atomics_atom_is_real
