! rules: coarrays/coshape
! images: 2
! flags: --std f2008
! expect: reject
! A coarray that is not allocatable has a colon for its cobounds.
program coarrays_deferred_without_allocatable
  implicit none
  integer :: x[:] ! <-- here
end program coarrays_deferred_without_allocatable
