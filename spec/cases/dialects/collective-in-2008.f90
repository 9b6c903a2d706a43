! rules: dialects/feature
! images: 2
! flags: --std f2008
! expect: reject
! CO_BROADCAST came with Fortran 2018.
program dialects_collective_in_2008
  implicit none
  integer :: k
  k = 1
  call co_broadcast(k, 1) ! <-- here
end program dialects_collective_in_2008
