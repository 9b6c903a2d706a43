! Jacobi sweeps that outlive failed images. Each part of the grid is also kept by a buddy, and a spare image takes over.
!   caf-ts run resilient-jacobi.f90 -n 36 --fail 3@5 --fail 20@12
program resilient_jacobi
  use, intrinsic :: iso_fortran_env, only: real64, team_type
  implicit none
  integer, parameter :: parts = 32, nx = 64, ny = 2, sweeps = 40
  ! The last dimension holds the last sweep that all images finished, and the one under way.
  real(real64) :: u(nx, ny, 0:1)[*] = 0
  real(real64) :: backup(nx, ny, 0:1)[*] = 0   ! of the part whose buddy this one is
  real(real64) :: squares(parts)[*]
  integer :: host(parts)                       ! the image that works on each part
  integer :: part                              ! this image's, or 0 for a spare
  integer :: done, survivors, k
  integer, allocatable :: failed(:)

  if (num_images() < parts) error stop 'this needs 32 images, and one more for each failure'
  host = [(k, k = 1, parts)]
  part = findloc(host, this_image(), dim=1)
  survivors = num_images()
  done = 0
  do while (done < sweeps)
    if (part > 0) call sweep(mod(done, 2), mod(done + 1, 2))
    if (all_survive()) then
      done = done + 1
    else
      call recover(mod(done, 2))
    end if
  end do
  if (part == 1) print '(a, es22.15)', 'residual', sqrt(sum(squares))

contains

  integer function buddy(of, direction)
    integer, intent(in) :: of, direction
    buddy = modulo(of - 1 + 5 * direction, parts) + 1
  end function buddy

  ! A barrier that gives every image the same verdict, since all get the same team of the images that are left.
  logical function all_survive()
    type(team_type) :: alive
    integer :: status
    form team (1, alive, stat=status)
    all_survive = num_images(alive) == survivors
    survivors = num_images(alive)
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

  subroutine recover(old)
    integer, intent(in) :: old
    integer :: p, spare, status(2)
    logical :: is_spare
    do
      ! Images can learn of a failure at different times. Between two barriers with no new one, their lists agree.
      do
        failed = failed_images()
        if (all_survive()) exit
      end do

      is_spare = part == 0
      do p = 1, parts
        if (all(failed /= host(p))) cycle
        do spare = parts + 1, num_images()
          if (all(failed /= spare) .and. all(host /= spare)) exit
        end do
        if (spare > num_images()) error stop 'no spare image is left'
        if (any(failed == host(buddy(p, 1))) .or. any(failed == host(buddy(p, -1)))) error stop 'buddies failed together'
        host(p) = spare
      end do

      part = findloc(host, this_image(), dim=1)
      if (is_spare .and. part > 0) then
        u(:, :, old) = backup(:, :, old)[host(buddy(part, 1)), stat=status(1)]
        backup(:, :, old) = u(:, :, old)[host(buddy(part, -1)), stat=status(2)]
        if (any(status /= 0)) error stop 'buddies failed together'
      end if
      if (all_survive()) return
    end do
  end subroutine recover
end program resilient_jacobi
