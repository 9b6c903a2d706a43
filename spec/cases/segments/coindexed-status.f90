! rules: segments/status-variable
! images: 2
! flags: --std f2018
! expect: reject
! STAT= is given a variable on another image.
program segments_coindexed_status
  implicit none
  integer :: code[*]
  sync all (stat=code[1]) ! <-- here
end program segments_coindexed_status
