! rules: caf98/storage
! images: 2
! flags: --std caf98
! expect: reject
! A coarray cannot be in blank COMMON.
program caf98_blank_common
  implicit none
  integer :: x[*]
  common x ! <-- here
end program caf98_blank_common
