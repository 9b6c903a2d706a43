! A glider moves one cell down and right in four generations. The board goes to standard output as a PBM picture.
!   caf-ts run torus.f90 glider.f90 -n 4 > glider.pbm
program glider
  use torus
  implicit none
  integer, parameter :: side = 12
  integer :: board(side, side), n, image
  integer, allocatable :: strip(:, :)[:]

  if (mod(side, num_images()) /= 0) error stop 'the number of images must divide 12'
  n = side / num_images()
  board = 0
  board(1:3, 1:3) = reshape([0, 1, 0,  0, 0, 1,  1, 1, 1], [3, 3])
  allocate (strip(side, n)[*])
  strip = board(:, (this_image() - 1) * n + 1:this_image() * n)

  call evolve(strip, generations=20)
  sync all

  if (this_image() == 1) then
    print '(a, /, i0, 1x, i0)', 'P1', side, side
    do image = 1, num_images()
      print '(12i2)', strip(:, :)[image]
    end do
  end if
end program glider
