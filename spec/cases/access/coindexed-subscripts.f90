! rules: access/get access/sections
! images: 3
! flags: --std f2008
! expect: ok
! Subscripts and cosubscripts may themselves come from other images.
program access_coindexed_subscripts
  implicit none
  integer :: next[*], order(3)[*], v(3)[*]
  integer :: me, n, left, right
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  next = right
  order = cshift([1, 2, 3], me)
  v = 10 * me + [1, 2, 3]
  sync all
  if (v(next[right])[next[next]] /= 11 * left) error stop 11
  if (any(v(order(:)[1])[2] /= [22, 23, 21])) error stop 12
  if (me == 1) print '(a)', 'ok'
end program access_coindexed_subscripts
