! rules: allocation/synchronises
! images: 2 4
! flags: --std f2008
! expect: ok
! No image frees or reuses a coarray while another still reads it.
program allocation_deallocate_waits_for_readers
  implicit none
  integer, allocatable :: a(:)[:], reuse(:)
  integer :: me, n, right, i, round
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  do round = 1, 5
    allocate (a(50)[*])
    a = round * me
    sync all
    if (any(a(:)[right] /= round * right)) error stop 11
    deallocate (a)
    reuse = [(-1, i = 1, 50)]
    deallocate (reuse)
  end do
  if (me == 1) print '(a)', 'ok'
end program allocation_deallocate_waits_for_readers
