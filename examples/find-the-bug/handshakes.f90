! Each image of a ring of three or more shakes hands with its two neighbours.
program handshakes
  implicit none
  integer :: left, right

  left = modulo(this_image() - 2, num_images()) + 1
  right = modulo(this_image(), num_images()) + 1
  sync images (right)
  sync images (left)
  if (this_image() == 1) print '(a)', 'all have met'
end program handshakes
