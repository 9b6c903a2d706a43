! rules: access/no-reallocation
! images: 2
! flags: --std f2008
! expect: ok
! Assignment to a whole allocatable coarray keeps its bounds, and other images still reach it.
program access_assignment_keeps_coarray
  implicit none
  integer, allocatable :: a(:)[:]
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  allocate (a(0:2)[*])
  a = [1, 2, 3] * me
  sync all
  if (lbound(a, 1) /= 0 .or. a(2)[right] /= 3 * right) error stop 11
  if (me == 1) print '(a)', 'ok'
end program access_assignment_keeps_coarray
