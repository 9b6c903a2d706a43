! An ocean and an atmosphere, each on a team of the TR. They trade heat once a day.
! Given a day, the atmosphere stops after it. Each team then writes one restart file, from which the next run goes on.
!   caf-ts run climate.f90 --std tr -n 8 -- 3
program climate
  use, intrinsic :: iso_fortran_env, only: image_team, real64, stat_stopped_image
  implicit none
  integer, parameter :: nx = 48, ny = 6, days = 8, steps_per_day = 3, restart = 10
  type(image_team) :: team
  real(real64) :: t(nx, ny)[*]   ! the temperature in this image's band of latitudes
  real(real64) :: heat[*], total[*]
  integer :: me, bands, band, day, last_day, step, status, i, j
  logical :: is_ocean, is_restart
  character(len=:), allocatable :: file
  character(len=8) :: argument

  if (mod(num_images(), 2) /= 0) error stop 'this needs an even number of images'
  me = this_image()
  bands = num_images() / 2
  is_ocean = me <= bands
  band = merge(me, me - bands, is_ocean)
  call form_team(team, [(me - band + i, i = 1, bands)])
  file = trim(merge('ocean     ', 'atmosphere', is_ocean)) // '.restart'
  last_day = -1
  call get_command_argument(1, argument)
  if (argument /= '') read (argument, *) last_day

  inquire (file=file, exist=is_restart)
  if (is_restart) then
    call open_restart_file()
    read (restart, rec=band) day, t
    close (restart, status='delete')
  else
    day = 0
    t = 10
    ! A warm patch of sea.
    if (is_ocean) forall (i = 7:14, j = 1:ny, abs(2 * ((band - 1) * ny + j) - 1 - bands * ny) < ny) t(i, j) = 30
  end if

  do while (day < days)
    if (day == last_day .and. .not. is_ocean) call save_and_stop()
    sync all (stat=status)
    if (status == stat_stopped_image) call save_and_stop()
    call trade_heat()
    do step = 1, steps_per_day
      call move_heat(wind=merge(0.0_real64, 0.7_real64, is_ocean))
    end do
    day = day + 1
  end do

  heat = sum(t)
  call co_sum(heat, total, team)
  if (band == 1) print '(2a, f10.6)', file(:index(file, '.') - 1), ' mean:', total / (nx * ny * bands)

contains

  subroutine trade_heat()
    real(real64) :: other(nx, ny)
    other = t(:, :)[merge(me + bands, me - bands, is_ocean)]
    sync images (merge(me + bands, me - bands, is_ocean))
    t = t + 0.1_real64 * (other - t)
  end subroutine trade_heat

  ! Heat spreads, and the wind carries it east. None crosses the poles.
  subroutine move_heat(wind)
    real(real64), intent(in) :: wind
    real(real64) :: v(nx, 0:ny + 1)
    v = t(:, [1, (j, j = 1, ny), ny])
    sync team (team)
    if (band > 1) v(:, 0) = t(:, ny)[me - 1]
    if (band < bands) v(:, ny + 1) = t(:, 1)[me + 1]
    sync team (team)
    t = t + 0.05_real64 * (cshift(t, 1) + cshift(t, -1) + v(:, :ny - 1) + v(:, 2:) - 4 * t) + wind * (cshift(t, -1) - t)
  end subroutine move_heat

  ! The whole team shares the unit, and each image has one record.
  subroutine open_restart_file()
    integer :: length
    inquire (iolength=length) day, t
    open (restart, file=file, access='direct', recl=length, team=team)
  end subroutine open_restart_file

  subroutine save_and_stop()
    call open_restart_file()
    write (restart, rec=band) day, t
    close (restart)
    if (band == 1) print '(2a, i0)', file, ' holds day ', day
    stop
  end subroutine save_and_stop
end program climate
