! rules: cosubscripts/count
! images: 2
! flags: --std f2008
! expect: reject
! An ordinary variable has an image selector.
program cosubscripts_not_a_coarray
  implicit none
  integer :: x
  x[1] = 0 ! <-- here
end program cosubscripts_not_a_coarray
