! rules: caf98/this-image
! images: 4
! flags: --std caf98
! expect: ok
! The cosubscript is a scalar for corank one, and a vector for a higher corank.
program caf98_this_image_scalar
  implicit none
  integer :: line(3)[0:*], grid[2, *], position
  position = this_image(line)
  if (position /= this_image() - 1 .or. this_image(line, 1) /= position) error stop 11
  if (any(this_image(grid) /= [mod(position, 2) + 1, position / 2 + 1])) error stop 12
  if (this_image(array=line) /= position .or. this_image(array=grid, dim=2) /= position / 2 + 1) error stop 13
  if (this_image() == 1) print '(a)', 'ok'
end program caf98_this_image_scalar
