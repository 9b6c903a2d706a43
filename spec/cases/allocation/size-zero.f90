! rules: allocation/agreement
! images: 2
! flags: --std f2008
! expect: ok
! A coarray of size zero is allocated, and still synchronises.
program allocation_size_zero
  implicit none
  integer, allocatable :: a(:)[:]
  integer :: x[*]
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  x = me
  allocate (a(0)[*])
  if (.not. allocated(a) .or. size(a) /= 0 .or. x[right] /= right) error stop 11
  deallocate (a)
  if (me == 1) print '(a)', 'ok'
end program allocation_size_zero
