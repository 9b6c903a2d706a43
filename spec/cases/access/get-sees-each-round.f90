! rules: access/get sync/all
! images: 2 3
! flags: --std f2008
! expect: ok
! A value read from another image is not kept from one segment to the next.
program access_get_sees_each_round
  implicit none
  integer :: x[*]
  integer :: me, n, right, k, round
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  k = 0
  do round = 1, 20
    x = round * me
    sync all
    k = k + x[right]
    sync all
  end do
  if (k /= 210 * right) error stop 11
  if (me == 1) print '(a)', 'ok'
end program access_get_sees_each_round
