! rules: segments/deadlock
! images: 3 4
! flags: --std f2008
! expect: violation deadlock
! Each image waits for its right neighbour, which waits for its own.
program segments_cycle_of_waits
  implicit none
  integer :: me, n, left, right
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  sync images (right) ! <-- here
  sync images (left)
end program segments_cycle_of_waits
