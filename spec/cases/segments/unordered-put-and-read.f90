! rules: segments/unordered-definition
! images: 2 3
! command: check
! expect: violation data-race
! Nothing orders a put and its owner's read.
program segments_unordered_put_and_read
  implicit none
  integer :: x[*], seen
  x = 0
  sync all
  if (this_image() == 1) x[2] = 1 ! <-- here
  if (this_image() == 2) seen = x ! <-- here
end program segments_unordered_put_and_read
