! rules: segments/status-variable
! images: 2
! flags: --std f2008
! expect: reject
! ERRMSG= is given an integer variable.
program segments_integer_message
  implicit none
  integer :: i, j
  sync memory (stat=i, errmsg=j) ! <-- here
end program segments_integer_message
