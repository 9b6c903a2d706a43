! rules: allocation/move-alloc
! images: 2 4
! flags: --std f2008
! expect: ok
! MOVE_ALLOC replaces an allocated coarray, carries bounds and cobounds over, and synchronises.
program allocation_move_alloc
  implicit none
  integer, allocatable :: from(:)[:], to(:)[:]
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  allocate (to(1)[*])
  allocate (from(0:2)[5:*])
  from = [1, 2, 3] * me
  call move_alloc(from, to)
  if (allocated(from) .or. lbound(to, 1) /= 0 .or. lcobound(to, 1) /= 5) error stop 11
  if (any(to(:)[right + 4] /= [1, 2, 3] * right)) error stop 12
  deallocate (to)
  if (me == 1) print '(a)', 'ok'
end program allocation_move_alloc
