! rules: allocation/automatic
! images: 2 3
! flags: --std f2008
! expect: ok
! RETURN from inside a BLOCK deallocates its coarray, and so synchronises.
program allocation_early_return
  implicit none
  integer :: x[*]
  integer :: me, n, right, round
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  do round = 1, 2
    call work()
    if (x[right] /= round * right) error stop 11
    sync all
  end do
  if (me == 1) print '(a)', 'ok'
contains
  subroutine work()
    block
      integer, allocatable :: scratch[:]
      allocate (scratch[*])
      x = round * me
      if (n > 0) return
    end block
    error stop 10
  end subroutine work
end program allocation_early_return
