! rules: allocation/move-alloc
! images: 2
! flags: --std f2008
! expect: reject
! MOVE_ALLOC moves a coarray to an ordinary array.
program allocation_move_to_plain_array
  implicit none
  integer, allocatable :: from(:)[:], to(:)
  call move_alloc(from, to) ! <-- here
end program allocation_move_to_plain_array
