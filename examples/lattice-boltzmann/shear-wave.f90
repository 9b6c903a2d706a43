! A shear wave dies away at a rate that the viscosity fixes. The argument "vector" chooses the other halo exchange.
!   caf-ts run d3q19.f90 shear-wave.f90 -n 8 --stats -- vector
program shear_wave
  use d3q19
  implicit none
  integer, parameter :: box(3) = [2, 32, 2], steps = 100
  real(dp), parameter :: tau = 1, speed = 0.01_dp, wavenumber = 2 * acos(-1.0_dp) / box(2)
  character(len=8) :: halos
  real(dp) :: amplitude, u(3)
  integer :: i, j, k, step

  call get_command_argument(1, halos)
  call create(box)
  do k = 1, n(3)
    do j = 1, n(2)
      do i = 1, n(1)
        call set_velocity(i, j, k, [speed * sin(wavenumber * (origin(2) + j)), 0.0_dp, 0.0_dp])
      end do
    end do
  end do

  do step = 1, steps
    call advance(tau, buffered=halos /= 'vector')
  end do

  amplitude = 0
  do j = 1, n(2)
    u = velocity_at(1, j, 1)
    amplitude = max(amplitude, u(1))
  end do
  call co_max(amplitude)
  if (this_image() == 1) then
    print '(a, f9.6)', 'amplitude kept:', amplitude / speed
    print '(a, f9.6)', 'in theory:     ', exp(-(tau - 0.5_dp) / 3 * wavenumber**2 * steps)
  end if
end program shear_wave
