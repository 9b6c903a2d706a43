! rules: coarrays/storage-association
! images: 2
! flags: --std f2008
! expect: reject
! A coarray shares its storage with another variable.
program coarrays_in_equivalence
  implicit none
  integer :: x[*], y ! <-- here
  equivalence (x, y) ! <-- here
end program coarrays_in_equivalence
