! rules: allocation/automatic
! images: 2 3
! flags: --std f2008
! expect: ok
! Each level of a recursion has its own coarray.
program allocation_each_recursion
  implicit none
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  call descend(3)
  if (me == 1) print '(a)', 'ok'
contains
  recursive subroutine descend(depth)
    integer, intent(in) :: depth
    integer, allocatable :: a[:]
    allocate (a[*])
    a = 10 * me + depth
    sync all
    if (depth > 1) call descend(depth - 1)
    if (a[right] /= 10 * right + depth) error stop 11
  end subroutine descend
end program allocation_each_recursion
