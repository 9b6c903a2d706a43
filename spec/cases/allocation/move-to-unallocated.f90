! rules: allocation/move-alloc
! images: 2 3
! flags: --std f2018
! expect: ok
! MOVE_ALLOC orders the images even when there is nothing to free.
program allocation_move_to_unallocated
  implicit none
  integer, allocatable :: a[:], b[:]
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  allocate (a[*], source=0)
  a = me
  call move_alloc(a, b)
  if (b[right] /= right) error stop 11
  if (me == 1) print '(a)', 'ok'
end program allocation_move_to_unallocated
