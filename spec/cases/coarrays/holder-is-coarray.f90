! rules: coarrays/holder
! images: 2
! flags: --std f2008
! expect: reject
! An object with a coarray component is a coarray itself.
program coarrays_holder_is_coarray
  implicit none
  type :: field
    real, allocatable :: v[:]
  end type field
  type(field) :: f[*] ! <-- here
end program coarrays_holder_is_coarray
