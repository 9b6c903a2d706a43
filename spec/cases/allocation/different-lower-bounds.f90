! rules: allocation/agreement
! images: 2
! flags: --std f2008
! expect: violation coarray-mismatch
! The sizes agree, but the bounds do not.
program allocation_different_lower_bounds
  implicit none
  integer, allocatable :: a(:)[:]
  integer :: me
  me = this_image()
  allocate (a(me:me + 2)[*]) ! <-- here
end program allocation_different_lower_bounds
