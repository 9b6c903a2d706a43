! rules: allocation/agreement allocation/coindexed
! images: 3
! flags: --std f2008
! expect: ok
! Coarrays stay apart when they are freed out of order, between local allocations that differ by image.
program allocation_any_order
  implicit none
  integer, allocatable :: a(:)[:], b(:)[:], c(:)[:], own(:)
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  allocate (own(100 * me), source=0)
  allocate (a(10)[*], b(20)[*])
  b = me
  deallocate (a)
  deallocate (own)
  allocate (c(5)[*])
  allocate (a(30)[*])
  a = 100 * me
  c = 10 * me
  sync all
  if (any(a(:)[right] /= 100 * right) .or. any(b(:)[right] /= right) .or. &
      any(c(:)[right] /= 10 * right)) error stop 11
  if (me == 1) print '(a)', 'ok'
end program allocation_any_order
