! rules: allocation/automatic
! images: 2 4
! flags: --std f2008
! expect: ok
! Returning frees a local coarray, which synchronises and lets the next call allocate it anew.
program allocation_end_of_procedure
  implicit none
  integer :: mark(3)[*]
  integer :: me, n, left, right, round
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  do round = 1, 3
    call work()
    if (mark(round)[right] /= round * me) error stop 11
  end do
  if (me == 1) print '(a)', 'ok'
contains
  subroutine work()
    integer, allocatable :: a[:]
    if (allocated(a)) error stop 12
    allocate (a[*])
    a = round * me
    sync all
    mark(round) = a[left]
    if (round == 2) return
  end subroutine work
end program allocation_end_of_procedure
