! rules: allocation/cobounds
! images: 2
! flags: --std f2008
! expect: reject
! An ordinary array is given cobounds.
program allocation_cobounds_for_plain_array
  implicit none
  integer, allocatable :: a(:)
  allocate (a(3)[*]) ! <-- here
end program allocation_cobounds_for_plain_array
