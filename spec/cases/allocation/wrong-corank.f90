! rules: allocation/cobounds
! images: 2
! flags: --std f2008
! expect: reject
! A coarray of corank two gets one cobound.
program allocation_wrong_corank
  implicit none
  integer, allocatable :: a[:, :]
  allocate (a[*]) ! <-- here
end program allocation_wrong_corank
