! rules: cosubscripts/cobounds cosubscripts/order allocation/cobounds
! images: 4 5
! flags: --std f2008
! expect: ok
! An allocatable coarray has the cobounds of its latest ALLOCATE.
program cosubscripts_allocated_cobounds
  implicit none
  integer, allocatable :: x[:, :]
  integer :: me, n, i
  me = this_image()
  n = num_images()
  do i = 1, 3
    allocate (x[i:2 * i - 1, -i:*])
    x = me
    sync all
    if (any(lcobound(x) /= [i, -i]) .or. any(ucobound(x) /= [2 * i - 1, (n - 1) / i - i])) error stop 11
    if (x[i, 1 - i] /= i + 1) error stop 12
    deallocate (x)
  end do
  if (me == 1) print '(a)', 'ok'
end program cosubscripts_allocated_cobounds
