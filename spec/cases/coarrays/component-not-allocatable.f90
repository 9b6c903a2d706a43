! rules: coarrays/component
! images: 2
! flags: --std f2008
! expect: reject
! A coarray component has explicit cobounds.
program coarrays_component_not_allocatable
  implicit none
  type :: field
    integer :: size
    real :: v[*] ! <-- here
  end type field
end program coarrays_component_not_allocatable
