! Jacobi sweeps that outlive failed images. Each part of the grid is also kept by a buddy, and a spare image takes over.
!   caf-ts run resilient-jacobi.f90 -n 36 --fail 3@5 --fail 20@12 --fail 1@12 --fail 33@30
program resilient_jacobi
  use, intrinsic :: iso_fortran_env, only: real64, team_type
  implicit none
  integer, parameter :: parts = 32, nx = 64, ny = 2
  ! The last dimension holds the last sweep that all images finished, and the one under way.
  real(real64) :: u(nx, ny, 0:1)[*] = 0
  real(real64) :: backup(nx, ny, 0:1)[*] = 0   ! of the part whose buddy this one is
  real(real64) :: squares(parts)[*]
  type(team_type) :: alive
  integer :: host(parts)                       ! the image that works on each part
  integer :: part                              ! this image's, or 0 for a spare
  integer :: sweeps, done, k
  character(len=8) :: argument

  if (num_images() < parts) error stop 'this needs 32 images, and one more for each failure'
  sweeps = 40
  call get_command_argument(1, argument)
  if (argument /= '') read (argument, *) sweeps

  host = [(k, k = 1, parts)]
  done = 0
  call regroup()
  do while (done < sweeps)
    if (part > 0) call sweep(mod(done, 2), mod(done + 1, 2))
    if (all_survive()) then
      done = done + 1
    else
      call regroup()
    end if
  end do
  if (part == 1) print '(a, es22.15)', 'residual', sqrt(sum(squares))

contains

  integer function buddy(of, direction)
    integer, intent(in) :: of, direction
    buddy = modulo(of - 1 + 5 * direction, parts) + 1
  end function buddy

  ! A barrier that tells whether an image has failed since the team was formed. SYNC ALL would report old failures too.
  logical function all_survive()
    integer :: status
    sync team (alive, stat=status)
    all_survive = status == 0
  end function all_survive

  ! STAT= lets the image go on past a failed one. The barrier will notice, and the sweep will be done again.
  subroutine sweep(old, new)
    integer, intent(in) :: old, new
    real(real64) :: v(0:nx + 1, 0:ny + 1)
    integer :: i, j, status
    v = 0
    v(1:nx, 1:ny) = u(:, :, old)
    if (part > 1) v(1:nx, 0) = u(:, ny, old)[host(part - 1), stat=status]
    if (part < parts) v(1:nx, ny + 1) = u(:, 1, old)[host(part + 1), stat=status]
    do concurrent (j = 1:ny, i = 1:nx)
      u(i, j, new) = (v(i - 1, j) + v(i + 1, j) + v(i, j - 1) + v(i, j + 1) + heat(i, (part - 1) * ny + j)) / 4
    end do
    backup(:, :, new)[host(buddy(part, 1)), stat=status] = u(:, :, new)
    if (done + 1 == sweeps) squares(part)[host(1), stat=status] = sum((u(:, :, new) - u(:, :, old))**2)
  end subroutine sweep

  ! A heated ring.
  pure real(real64) function heat(i, j)
    integer, intent(in) :: i, j
    heat = merge(1, 0, abs((i - 30)**2 + (j - 34)**2 - 300) < 60)
  end function heat

  ! Gives the parts of failed images to spares. A failure on the way only means another round.
  subroutine regroup()
    integer, allocatable :: failed(:)
    logical :: moved(parts)
    integer :: p, spare, old, status

    moved = .false.
    do
      form team (1, alive, stat=status)
      failed = failed_images()
      if (.not. all_survive()) cycle   ! the images' lists may differ

      do p = 1, parts
        if (all(failed /= host(p))) cycle
        do spare = parts + 1, num_images()
          if (all(failed /= spare) .and. all(host /= spare)) exit
        end do
        if (spare > num_images()) error stop 'no spare image is left'
        host(p) = spare
        moved(p) = .true.
      end do
      part = findloc(host, this_image(), dim=1)

      old = mod(done, 2)
      if (any([(moved(p) .and. moved(buddy(p, 1)), p = 1, parts)])) then
        done = 0   ! a part is lost with its only copy, so all begin again
        u = 0
        backup = 0
      else if (any(moved .and. host == this_image())) then
        u(:, :, old) = backup(:, :, old)[host(buddy(part, 1)), stat=status]
        backup(:, :, old) = u(:, :, old)[host(buddy(part, -1)), stat=status]
      end if
      if (all_survive()) return
    end do
  end subroutine regroup
end program resilient_jacobi
