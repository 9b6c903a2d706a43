! rules: coarrays/attributes
! images: 2
! flags: --std f2008
! expect: reject
! A coarray is declared as a named constant.
program coarrays_named_constant
  implicit none
  integer, parameter :: x[*] = 1 ! <-- here
end program coarrays_named_constant
