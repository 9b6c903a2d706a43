! rules: allocation/dynamic-type
! images: 2
! flags: --std f2008
! expect: reject
! SOURCE= has a coarray component.
program allocation_source_holds_coarray
  implicit none
  type :: field
    real, allocatable :: v[:]
  end type field
  type(field) :: f
  class(*), allocatable :: copy
  allocate (copy, source=f) ! <-- here
end program allocation_source_holds_coarray
