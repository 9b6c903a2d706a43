! A product of matrices whose blocks lie on a square grid of images, in the language of 1998.
!   caf-ts run block-matmul.f90 --std caf98 -n 9
program block_matmul
  implicit none
  integer, parameter :: n = 4
  integer, allocatable, dimension(:, :)[:, :] :: a, b, c
  integer :: side, row, column, i, j, k

  side = nint(sqrt(real(num_images())))
  if (side**2 /= num_images()) stop 'the number of images must be a square'
  allocate (a(n, n)[side, *], b(n, n)[side, *], c(n, n)[side, *])
  row = this_image(c, 1)
  column = this_image(c, 2)

  ! In the whole matrices, a(i, j) = i + j and b(i, j) = i - j.
  do j = 1, n
    do i = 1, n
      a(i, j) = ((row - 1) * n + i) + ((column - 1) * n + j)
      b(i, j) = ((row - 1) * n + i) - ((column - 1) * n + j)
    end do
  end do
  call sync_all()

  c = 0
  do k = 1, side
    c = c + matmul(a(:, :)[row, k], b(:, :)[k, column])
  end do
  call sync_all()

  ! A section with two local dimensions and one over images: the first row of blocks.
  if (this_image() == 1) print '(a, i0)', 'sum of the first row of blocks: ', sum(c(:, :)[1, 1:side])
end program block_matmul
