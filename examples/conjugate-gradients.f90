! Conjugate gradients on the 27-point matrix of a cube: 27 on the diagonal, and -1 for each neighbour.
! Each image has a slab of the cube. The right side is made from a known solution.
!   caf-ts run conjugate-gradients.f90 -n 4
program conjugate_gradients
  implicit none
  integer, parameter :: dp = kind(1d0), n = 12
  real(dp), allocatable :: padded(:, :, :)[:]
  real(dp), allocatable, dimension(:, :, :) :: exact, x, r, p, ap
  real(dp) :: rr, previous, alpha, error
  integer :: me, nz, i, j, k, iterations

  if (mod(n, num_images()) /= 0) error stop 'the number of images must divide 12'
  me = this_image()
  nz = n / num_images()
  allocate (padded(0:n + 1, 0:n + 1, 0:nz + 1)[*], source=0.0_dp)
  allocate (exact(n, n, nz), x(n, n, nz), source=0.0_dp)
  do concurrent (k = 1:nz, j = 1:n, i = 1:n)
    exact(i, j, k) = sin(0.5_dp * i) * cos(0.3_dp * j) + 0.1_dp * ((me - 1) * nz + k)
  end do

  r = times_matrix(exact)
  p = r
  rr = dot(r, r)
  iterations = 0
  do while (sqrt(rr) > 1e-9_dp)
    ap = times_matrix(p)
    alpha = rr / dot(p, ap)
    x = x + alpha * p
    r = r - alpha * ap
    previous = rr
    rr = dot(r, r)
    p = r + rr / previous * p
    iterations = iterations + 1
  end do

  error = maxval(abs(x - exact))
  call co_max(error)
  if (me == 1) print '(i0, a, es8.1)', iterations, ' iterations, largest error', error

contains

  real(dp) function dot(a, b)
    real(dp), intent(in) :: a(:, :, :), b(:, :, :)
    dot = sum(a * b)
    call co_sum(dot)
  end function dot

  function times_matrix(v) result(w)
    real(dp), intent(in) :: v(n, n, nz)
    real(dp) :: w(n, n, nz)
    integer, allocatable :: neighbours(:)
    integer :: i, j, k
    neighbours = pack([me - 1, me + 1], [me > 1, me < num_images()])
    padded(1:n, 1:n, 1:nz) = v
    sync images (neighbours)   ! they have finished with their old halos: CO_SUM does not promise that
    if (me > 1) padded(1:n, 1:n, nz + 1)[me - 1] = v(:, :, 1)
    if (me < num_images()) padded(1:n, 1:n, 0)[me + 1] = v(:, :, nz)
    sync images (neighbours)
    do concurrent (k = 1:nz, j = 1:n, i = 1:n)
      w(i, j, k) = 28 * v(i, j, k) - sum(padded(i - 1:i + 1, j - 1:j + 1, k - 1:k + 1))
    end do
  end function times_matrix
end program conjugate_gradients
