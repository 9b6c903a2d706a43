! rules: access/sections cosubscripts/subscripts
! images: 2 3
! flags: --std f2008
! expect: ok
! A section with strides of both signs is read in array element order.
program access_strided_get
  implicit none
  integer :: a(0:5, -1:3)[*], got(3, 2)
  integer :: me, n, right, i, j
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  a = reshape([((1000 * me + 10 * i + j, i = 0, 5), j = -1, 3)], [6, 5])
  sync all
  got = a(5:0:-2, -1:3:3)[right]
  if (any(got /= 1000 * right + reshape([49, 29, 9, 52, 32, 12], [3, 2]))) error stop 11
  if (any(a(:, :)[right] - a /= 1000 * (right - me))) error stop 12
  if (me == 1) print '(a)', 'ok'
end program access_strided_get
