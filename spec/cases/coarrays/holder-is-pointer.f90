! rules: coarrays/holder
! images: 2
! flags: --std f2008
! expect: reject
! An object with a coarray component is a pointer.
program coarrays_holder_is_pointer
  implicit none
  type :: field
    real, allocatable :: v[:]
  end type field
  type(field), pointer :: f ! <-- here
end program coarrays_holder_is_pointer
