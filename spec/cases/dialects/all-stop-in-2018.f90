! rules: dialects/feature
! images: 2
! flags: --std f2018
! expect: reject
! ALL STOP is a spelling of g95.
program dialects_all_stop_in_2018
  implicit none
  all stop ! <-- here
end program dialects_all_stop_in_2018
