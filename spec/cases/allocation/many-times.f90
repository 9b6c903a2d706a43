! rules: allocation/synchronises allocation/agreement
! images: 3
! flags: --std f2008
! expect: ok
! Coarrays of changing sizes come and go, between allocations that differ from image to image.
program allocation_many_times
  implicit none
  integer, allocatable :: a(:)[:], b(:)[:], own(:)
  integer :: me, n, left, right, i, round
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  do round = 1, 12
    own = [(i, i = 1, 50 * me * round)]
    allocate (a(100 * round)[*], source=round * me)
    if (allocated(b)) deallocate (b)
    allocate (b(1300 - 100 * round)[*], source=-me)
    if (a(100 * round)[right] /= round * right .or. b(1)[left] /= -left) error stop 11
    deallocate (a)
  end do
  if (me == 1) print '(a)', 'ok'
end program allocation_many_times
