! rules: cosubscripts/count
! images: 2
! flags: --std f2008
! expect: reject
! A cosubscript is an array.
program cosubscripts_vector_cosubscript
  implicit none
  integer :: x[*], both(2) = [1, 2]
  x[both] = 0 ! <-- here
end program cosubscripts_vector_cosubscript
