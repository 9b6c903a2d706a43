! rules: allocation/automatic
! images: 2 4
! flags: --std f2008
! expect: ok
! Leaving a BLOCK, by EXIT too, frees its coarray and synchronises.
program allocation_end_of_block
  implicit none
  integer :: mark(2)[*]
  integer :: me, n, right, round
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  do round = 1, 2
    inner: block
      integer, allocatable :: a[:]
      allocate (a[*])
      mark(round) = round * me
      if (round == 1) exit inner
    end block inner
    if (mark(round)[right] /= round * right) error stop 11
  end do
  if (me == 1) print '(a)', 'ok'
end program allocation_end_of_block
