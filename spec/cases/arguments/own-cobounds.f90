! rules: arguments/coarray arguments/explicit-interface
! images: 4 6
! flags: --std f2008
! expect: ok
! A dummy has its own corank and cobounds.
program arguments_own_cobounds
  implicit none
  integer :: x[*]
  integer :: me
  me = this_image()
  x = me
  sync all
  call as_grid(x, 2)
  if (me == 1) print '(a)', 'ok'
contains
  subroutine as_grid(grid, rows)
    integer, intent(in) :: rows, grid[0:rows - 1, 0:*]
    if (grid[1, 1] /= 4 .or. any(this_image(grid) /= [mod(me - 1, 2), (me - 1) / 2])) error stop 11
  end subroutine as_grid
end program arguments_own_cobounds
