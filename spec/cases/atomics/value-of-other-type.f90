! rules: atomics/arguments
! images: 2
! flags: --std f2008
! expect: reject
! A logical value is given to an integer atom.
program atomics_value_of_other_type
  use, intrinsic :: iso_fortran_env, only: atomic_int_kind
  implicit none
  integer(atomic_int_kind) :: x[*]
  call atomic_define(x, .true.) ! <-- here
end program atomics_value_of_other_type
