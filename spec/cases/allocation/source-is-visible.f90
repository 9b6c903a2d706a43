! rules: allocation/synchronises allocation/cobounds
! images: 2 4
! flags: --std f2008
! expect: ok
! The value of SOURCE= is in place on every image when ALLOCATE ends.
program allocation_source_is_visible
  implicit none
  integer, allocatable :: a(:)[:], b[:]
  integer :: me, n, left, right
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  allocate (a(3)[*], source=[1, 2, 3] * me)
  if (any(a(:)[right] /= [1, 2, 3] * right)) error stop 11
  allocate (b[*], source=-me)
  if (b[left] /= -left) error stop 12
  if (me == 1) print '(a)', 'ok'
end program allocation_source_is_visible
