! rules: coarrays/coshape
! images: 2
! flags: --std f2008
! expect: reject
! An allocatable coarray has its cobounds in its declaration.
program coarrays_allocatable_with_cobounds
  implicit none
  integer, allocatable :: x[*] ! <-- here
end program coarrays_allocatable_with_cobounds
