! rules: allocation/status
! images: 2
! flags: --std f2008
! expect: violation already-allocated
! A coarray that is allocated is allocated again.
program allocation_allocate_twice
  implicit none
  integer, allocatable :: a[:]
  allocate (a[*])
  allocate (a[*]) ! <-- here
end program allocation_allocate_twice
