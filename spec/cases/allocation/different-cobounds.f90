! rules: allocation/agreement
! images: 2
! flags: --std f2008
! expect: violation coarray-mismatch
! The images disagree on a cobound.
program allocation_different_cobounds
  implicit none
  integer, allocatable :: a[:, :]
  integer :: me
  me = this_image()
  allocate (a[me, *]) ! <-- here
end program allocation_different_cobounds
