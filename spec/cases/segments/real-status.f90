! rules: segments/status-variable
! images: 2
! flags: --std f2008
! expect: reject
! STAT= is given a real variable.
program segments_real_status
  implicit none
  real :: code
  sync all (stat=code) ! <-- here
end program segments_real_status
