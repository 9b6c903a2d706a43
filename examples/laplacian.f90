! A wave is an eigenvector of the five-point Laplacian on a periodic grid. Its Rayleigh quotient gives the eigenvalue.
!   caf-ts run laplacian.f90 -n 8
program laplacian
  implicit none
  integer, parameter :: dp = kind(1d0), cells(2) = [8, 4]
  real(dp), parameter :: angle(2) = 2 * acos(-1.0_dp) / cells
  real(dp), allocatable :: u(:, :)[:, :], padded(:, :)
  real(dp) :: sums(2)
  integer :: grid(2), me(2), before(2), after(2), n(2), i, j

  grid(2) = min(num_images(), 2)
  grid(1) = num_images() / grid(2)
  n = cells / grid
  if (product(n) * num_images() /= product(cells)) error stop 'this needs 1, 2, 4, 8 or 16 images'
  allocate (u(n(1), n(2))[grid(1), *], padded(0:n(1) + 1, 0:n(2) + 1))
  me = this_image(u)
  before = modulo(me - 2, grid) + 1
  after = modulo(me, grid) + 1

  do concurrent (j = 1:n(2), i = 1:n(1))
    u(i, j) = cos(sum(angle * ((me - 1) * n + [i, j])))
  end do
  sync all

  associate (nx => n(1), ny => n(2))
    padded(1:nx, 1:ny) = u
    padded(0, 1:ny) = u(nx, :)[before(1), me(2)]
    padded(nx + 1, 1:ny) = u(1, :)[after(1), me(2)]
    padded(1:nx, 0) = u(:, ny)[me(1), before(2)]
    padded(1:nx, ny + 1) = u(:, 1)[me(1), after(2)]
    sums(1) = sum(u * (padded(:nx - 1, 1:ny) + padded(2:, 1:ny) + padded(1:nx, :ny - 1) + padded(1:nx, 2:) - 4 * u))
  end associate
  sums(2) = sum(u**2)
  call co_sum(sums)
  if (this_image() == 1) print '(a, f14.10)', 'eigenvalue', sums(1) / sums(2)
end program laplacian
