! rules: cosubscripts/subscripts
! images: 2
! flags: --std f2008
! expect: reject
! An array has an image selector straight after its name.
program cosubscripts_array_without_subscripts
  implicit none
  integer :: x(3)[*]
  x[1] = 0 ! <-- here
end program cosubscripts_array_without_subscripts
