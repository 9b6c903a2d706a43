! A lattice Boltzmann fluid (D3Q19, BGK collisions) in a periodic box that is cut over a 3-D grid of images.
module d3q19
  implicit none
  private
  public :: dp, grid, n, origin, create, set_velocity, velocity_at, advance

  integer, parameter :: dp = kind(1d0)
  ! The directions in which particles move, and their shares of a fluid at rest.
  integer, parameter :: c(3, 19) = reshape([0,0,0,  1,0,0, -1,0,0,  0,1,0, 0,-1,0,  0,0,1, 0,0,-1, &
    1,1,0, -1,-1,0, 1,-1,0, -1,1,0,  1,0,1, -1,0,-1, 1,0,-1, -1,0,1,  0,1,1, 0,-1,-1, 0,1,-1, 0,-1,1], [3, 19])
  real(dp), parameter :: weight(19) = [12, 2, 2, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1] / 36.0_dp

  integer, protected :: n(3)        ! the cells of this image
  integer, protected :: origin(3)   ! the cells of the box that come before them
  integer, protected :: grid(3)     ! the images along each axis
  real(dp), allocatable :: f(:, :, :, :)[:, :, :]   ! by direction and cell, with a halo of one cell
  real(dp), allocatable :: inbox(:, :, :)[:]        ! for each side of each axis

contains

  subroutine create(box)
    integer, intent(in) :: box(3)
    integer :: factor, axis
    ! Each prime factor of the number of images cuts the axis that has the fewest cuts, of those that it divides.
    grid = 1
    factor = 2
    do while (product(grid) < num_images())
      if (mod(num_images() / product(grid), factor) /= 0) then
        factor = factor + 1
        cycle
      end if
      axis = minloc(grid, dim=1, mask=mod(box / grid, factor) == 0)
      if (axis == 0) error stop 'the box cannot be cut evenly for this number of images'
      grid(axis) = grid(axis) * factor
    end do
    n = box / grid
    allocate (f(19, 0:n(1) + 1, 0:n(2) + 1, 0:n(3) + 1)[grid(1), grid(2), *], source=0.0_dp)
    allocate (inbox(5 * product(n + 2) / minval(n + 2), -1:1, 3)[*])
    origin = (this_image(f) - 1) * n
  end subroutine create

  pure function equilibrium(density, u) result(populations)
    real(dp), intent(in) :: density, u(3)
    real(dp) :: populations(19), along(19)
    along = c(1, :) * u(1) + c(2, :) * u(2) + c(3, :) * u(3)
    populations = weight * density * (1 + 3 * along + 4.5_dp * along**2 - 1.5_dp * sum(u**2))
  end function equilibrium

  subroutine set_velocity(i, j, k, u)
    integer, intent(in) :: i, j, k
    real(dp), intent(in) :: u(3)
    f(:, i, j, k) = equilibrium(1.0_dp, u)
  end subroutine set_velocity

  pure function velocity_at(i, j, k) result(u)
    integer, intent(in) :: i, j, k
    real(dp) :: u(3)
    u = matmul(c, f(:, i, j, k)) / sum(f(:, i, j, k))
  end function velocity_at

  ! One time step. The viscosity is (tau - 1/2) / 3.
  subroutine advance(tau, buffered)
    real(dp), intent(in) :: tau
    logical, intent(in) :: buffered
    integer :: i, j, k, q, axis

    do concurrent (k = 1:n(3), j = 1:n(2), i = 1:n(1))
      f(:, i, j, k) = f(:, i, j, k) + (equilibrium(sum(f(:, i, j, k)), velocity_at(i, j, k)) - f(:, i, j, k)) / tau
    end do

    ! A face includes the halos of the earlier axes, so edges reach the diagonal neighbours without messages of their own.
    do axis = 1, 3
      if (buffered) then
        call exchange_through_buffers(axis)
      else
        call exchange_directly(axis)
      end if
    end do

    do q = 2, 19
      f(q, 1:n(1), 1:n(2), 1:n(3)) = &
        f(q, 1 - c(1, q):n(1) - c(1, q), 1 - c(2, q):n(2) - c(2, q), 1 - c(3, q):n(3) - c(3, q))
    end do
  end subroutine advance

  ! What crosses one side: five directions, from the cells a:b here to the halo cells s:t of the image at p.
  subroutine describe_face(axis, side, q, a, b, s, t, p)
    integer, intent(in) :: axis, side
    integer, intent(out) :: q(5), a(3), b(3), s(3), t(3), p(3)
    integer :: direction
    q = pack([(direction, direction = 1, 19)], c(axis, :) == side)
    a = merge(0, 1, [1, 2, 3] < axis)
    b = n + 1 - a
    s = a
    t = b
    a(axis) = merge(n(axis), 1, side > 0)
    b(axis) = a(axis)
    s(axis) = a(axis) - side * n(axis)
    t(axis) = s(axis)
    p = this_image(f)
    p(axis) = modulo(p(axis) + side - 1, grid(axis)) + 1
  end subroutine describe_face

  ! A vector subscript picks the five directions. That is short, but a compiler may send each element alone.
  subroutine exchange_directly(axis)
    integer, intent(in) :: axis
    integer :: side, q(5), a(3), b(3), s(3), t(3), p(3)
    if (axis == 1) sync all   ! the neighbours have finished with their old halos
    do side = -1, 1, 2
      call describe_face(axis, side, q, a, b, s, t, p)
      f(q, s(1):t(1), s(2):t(2), s(3):t(3))[p(1), p(2), p(3)] = f(q, a(1):b(1), a(2):b(2), a(3):b(3))
    end do
    sync all
  end subroutine exchange_directly

  ! One contiguous message for each face. The barriers of the other axes keep an inbox from being refilled too soon.
  subroutine exchange_through_buffers(axis)
    integer, intent(in) :: axis
    integer :: side, q(5), a(3), b(3), s(3), t(3), p(3)
    do side = -1, 1, 2
      call describe_face(axis, side, q, a, b, s, t, p)
      inbox(:5 * product(b - a + 1), side, axis)[image_index(f, p)] = [f(q, a(1):b(1), a(2):b(2), a(3):b(3))]
    end do
    sync all
    do side = -1, 1, 2
      call describe_face(axis, side, q, a, b, s, t, p)
      f(q, s(1):t(1), s(2):t(2), s(3):t(3)) = reshape(inbox(:, side, axis), [5, t - s + 1])
    end do
  end subroutine exchange_through_buffers
end module d3q19
