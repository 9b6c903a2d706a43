! rules: arguments/coindexed
! images: 2 3
! flags: --std f2008
! expect: ok
! A procedure that knows nothing of images changes a scalar on another one.
program arguments_coindexed_scalar
  implicit none
  integer :: x[*]
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  x = me
  sync all
  call double(x[right])
  sync all
  if (x /= 2 * me) error stop 11
  if (me == 1) print '(a)', 'ok'
contains
  subroutine double(a)
    integer, intent(inout) :: a
    a = 2 * a
  end subroutine double
end program arguments_coindexed_scalar
