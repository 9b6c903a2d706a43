! rules: allocation/agreement
! images: 2 3
! flags: --std f2008
! expect: violation coarray-mismatch
! Each image asks for another size.
program allocation_different_sizes
  implicit none
  integer, allocatable :: a(:)[:]
  integer :: me
  me = this_image()
  allocate (a(me)[*]) ! <-- here
end program allocation_different_sizes
