! rules: cosubscripts/inquiry-argument
! images: 2
! flags: --std f2008
! expect: reject
! LCOBOUND is asked of a variable that is no coarray.
program cosubscripts_inquiry_of_plain_variable
  implicit none
  integer :: x(2)
  print *, lcobound(x) ! <-- here
end program cosubscripts_inquiry_of_plain_variable
