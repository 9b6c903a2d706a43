! rules: sync/all
! images: 33
! flags: --std f2008
! expect: ok
! A value passes round a ring whose size is no power of two.
program sync_all_on_many_images
  implicit none
  integer :: x[*]
  integer :: me, n, left, k, round
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  x = me
  do round = 1, 3
    sync all
    k = x[left]
    sync all
    x = k
  end do
  if (x /= modulo(me - 4, n) + 1) error stop 11
  if (me == 1) print '(a)', 'ok'
end program sync_all_on_many_images
