! rules: access/allocated
! images: 2
! flags: --std f2008
! expect: violation not-allocated
! A coarray is read after it has been deallocated.
program access_unallocated_coarray
  implicit none
  integer, allocatable :: a[:]
  allocate (a[*], source=1)
  deallocate (a)
  print *, a[1] ! <-- here
end program access_unallocated_coarray
