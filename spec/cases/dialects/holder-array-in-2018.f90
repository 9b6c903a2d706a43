! rules: dialects/feature coarrays/holder
! images: 2
! flags: --std f2018
! expect: reject
! An array of a type with a coarray component needs Fortran 2023.
program dialects_holder_array_in_2018
  implicit none
  type :: field
    real, allocatable :: v[:]
  end type field
  type(field) :: fields(2) ! <-- here
end program dialects_holder_array_in_2018
