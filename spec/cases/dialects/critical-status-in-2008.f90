! rules: dialects/feature
! images: 2
! flags: --std f2008
! expect: reject
! STAT= on CRITICAL came with Fortran 2018.
program dialects_critical_status_in_2008
  implicit none
  integer :: status
  critical (stat=status) ! <-- here
  end critical
end program dialects_critical_status_in_2008
