! rules: allocation/agreement
! images: 2
! flags: --std f2008
! expect: violation coarray-mismatch
! The images deallocate different coarrays.
program allocation_different_coarrays
  implicit none
  integer, allocatable :: a[:], b[:]
  integer :: me
  me = this_image()
  allocate (a[*], b[*])
  if (me == 1) deallocate (a) ! <-- here
  if (me == 2) deallocate (b) ! <-- here
end program allocation_different_coarrays
