! rules: allocation/cobounds
! images: 2
! flags: --std f2008
! expect: reject
! A coarray is allocated without cobounds.
program allocation_without_cobounds
  implicit none
  integer, allocatable :: a(:)[:]
  allocate (a(3)) ! <-- here
end program allocation_without_cobounds
