! SUMMA: C = A B on a grid of images, as a sum of products of a panel of columns of A and a panel of rows of B.
!   caf-ts run summa.f90 -n 6
program summa
  implicit none
  integer, parameter :: n = 24
  real, allocatable, dimension(:, :), codimension[:, :] :: a, b, c
  real :: whole_a(n, n), whole_b(n, n), expected(n, n), error
  integer :: rows, height, width, me(2), top, left, first, last, i, j

  rows = int(sqrt(real(num_images())))
  do while (mod(num_images(), rows) /= 0)
    rows = rows - 1
  end do
  height = n / rows
  width = n * rows / num_images()
  if (height * width * num_images() /= n**2) error stop 'the sides of the grid of images must divide 24'
  allocate (a(height, width)[rows, *], b(height, width)[rows, *], c(height, width)[rows, *])
  me = this_image(c)
  top = (me(1) - 1) * height
  left = (me(2) - 1) * width

  ! The whole matrices are only for setting up and for the comparison.
  whole_a = reshape([((mod(i * j, 7) - 3, i = 1, n), j = 1, n)], [n, n])
  whole_b = reshape([((mod(i + 2 * j, 5) - 2, i = 1, n), j = 1, n)], [n, n])
  a = whole_a(top + 1:top + height, left + 1:left + width)
  b = whole_b(top + 1:top + height, left + 1:left + width)
  c = 0
  sync all

  ! A panel is the columns first + 1 to last. It ends where either of its two owners' blocks does.
  first = 0
  do while (first < n)
    i = first / height
    j = first / width
    last = min((i + 1) * height, (j + 1) * width)
    c = c + matmul(a(:, first - j * width + 1:last - j * width)[me(1), j + 1], &
                   b(first - i * height + 1:last - i * height, :)[i + 1, me(2)])
    first = last
  end do

  expected = matmul(whole_a, whole_b)
  error = maxval(abs(c - expected(top + 1:top + height, left + 1:left + width)))
  call co_max(error)
  if (this_image() == 1) print '(a, f4.1)', 'largest difference from MATMUL:', error
end program summa
