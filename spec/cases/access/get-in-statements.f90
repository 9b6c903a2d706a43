! rules: access/get
! images: 3
! flags: --std f2008
! expect: ok
! A coindexed object may stand in a loop limit, a mask, a constructor and an output list.
program access_get_in_statements
  implicit none
  integer :: limit[*], v(4)[*], picked(4)
  character(12) :: text
  integer :: me, n, left, right, i, k
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  limit = me + 1
  v = [1, -2, 3, -4] * me
  sync all
  k = 0
  do i = 1, limit[right]
    k = k + 1
  end do
  picked = 0
  where (v(:)[right] > 0) picked = v(:)[left]
  write (text, '(4i3)') v(:)[2]
  if (k /= right + 1 .or. any(picked /= [1, 0, 3, 0] * left) .or. text /= '  2 -4  6 -8') error stop 11
  if (sum([(limit[i], i = 1, n)]) /= 9 .or. dot_product(v(:)[1], v(:)[3]) /= 90) error stop 12
  if (me == 1) print '(a)', 'ok'
end program access_get_in_statements
