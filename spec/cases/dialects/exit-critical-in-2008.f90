! rules: dialects/feature
! images: 2
! flags: --std f2008
! expect: reject
! EXIT from a CRITICAL construct came with Fortran 2018.
program dialects_exit_critical_in_2008
  implicit none
  one: critical
    exit one ! <-- here
  end critical one
end program dialects_exit_critical_in_2008
