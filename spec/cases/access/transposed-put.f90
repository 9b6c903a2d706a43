! rules: access/put access/sections
! images: 2
! flags: --std f2008
! expect: ok
! The value of a put may be any array expression, one that reads the same image too.
program access_transposed_put
  implicit none
  integer :: a(2, 2)[*]
  integer :: me, n, left, right
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  a = reshape([1, 2, 3, 4], [2, 2])
  sync all
  a(:, :)[right] = transpose(a(:, :)[right]) * me
  sync all
  if (any(a /= left * reshape([1, 3, 2, 4], [2, 2]))) error stop 11
  if (me == 1) print '(a)', 'ok'
end program access_transposed_put
