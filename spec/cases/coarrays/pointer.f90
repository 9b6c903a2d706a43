! rules: coarrays/attributes
! images: 2
! flags: --std f2008
! expect: reject
! A coarray is declared as a pointer.
program coarrays_pointer
  implicit none
  integer, pointer :: x[:] ! <-- here
end program coarrays_pointer
