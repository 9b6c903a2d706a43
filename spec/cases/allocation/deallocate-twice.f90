! rules: allocation/status
! images: 2
! flags: --std f2008
! expect: violation not-allocated
! A coarray that is not allocated is deallocated.
program allocation_deallocate_twice
  implicit none
  integer, allocatable :: a[:]
  allocate (a[*])
  deallocate (a)
  deallocate (a) ! <-- here
end program allocation_deallocate_twice
