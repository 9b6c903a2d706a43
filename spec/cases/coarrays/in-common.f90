! rules: coarrays/storage-association
! images: 2
! flags: --std f2008
! expect: reject
! A coarray is put in a COMMON block.
program coarrays_in_common
  implicit none
  integer :: x[*] ! <-- here
  common /store/ x ! <-- here
end program coarrays_in_common
