! rules: caf98/arguments
! images: 2
! flags: --std caf98
! expect: reject
! WAIT cannot have rank two.
program caf98_wait_matrix
  implicit none
  integer :: images(1, 1) = 1
  call sync_all(images) ! <-- here
end program caf98_wait_matrix
