! rules: dialects/feature
! images: 2
! flags: --std f2008
! expect: reject
! STAT= in an image selector came with Fortran 2018.
program dialects_selector_stat_in_2008
  implicit none
  integer :: x[*] = 0
  integer :: k, status
  k = x[1, stat=status] ! <-- here
end program dialects_selector_stat_in_2008
