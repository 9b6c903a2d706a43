! rules: segments/status-variable
! images: 2
! flags: --std f2008
! expect: reject
! STAT= appears twice.
program segments_status_twice
  implicit none
  integer :: i, j
  sync all (stat=i, stat=j) ! <-- here
end program segments_status_twice
