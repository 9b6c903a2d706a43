! rules: allocation/move-alloc
! images: 2 3
! flags: --std f2018
! expect: ok
! MOVE_ALLOC orders the images, and frees what TO held.
program allocation_move_synchronises
  implicit none
  integer, allocatable :: a(:)[:], b(:)[:]
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  allocate (a(2)[0:*], b(5)[*])
  a = me
  call move_alloc(a, b)
  if (size(b) /= 2 .or. any(b(:)[right - 1] /= right)) error stop 11
  if (me == 1) print '(a)', 'ok'
end program allocation_move_synchronises
