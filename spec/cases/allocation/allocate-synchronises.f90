! rules: allocation/synchronises allocation/agreement
! images: 2 5
! flags: --std f2008
! expect: ok
! What an image wrote before ALLOCATE or DEALLOCATE is seen by the others after it.
program allocation_allocate_synchronises
  implicit none
  integer :: before[*], after[*]
  real, allocatable :: a(:)[:]
  integer :: me, n, right, round
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  do round = 1, 4
    before = round * me
    allocate (a(round)[*])
    if (before[right] /= round * right) error stop 11
    after = -round * me
    deallocate (a)
    if (after[right] /= -round * right) error stop 12
  end do
  if (me == 1) print '(a)', 'ok'
end program allocation_allocate_synchronises
