! rules: coarrays/constant-cobounds
! images: 2
! flags: --std f2008
! expect: reject
! A cobound in the main program depends on the number of images.
program coarrays_variable_cobounds
  implicit none
  integer :: x[num_images(), *] ! <-- here
end program coarrays_variable_cobounds
