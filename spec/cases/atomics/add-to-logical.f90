! rules: atomics/arguments
! images: 2
! flags: --std f2018
! expect: reject
! ATOMIC_ADD is given a logical atom.
program atomics_add_to_logical
  use, intrinsic :: iso_fortran_env, only: atomic_logical_kind
  implicit none
  logical(atomic_logical_kind) :: x[*]
  call atomic_add(x, 1) ! <-- here
end program atomics_add_to_logical
