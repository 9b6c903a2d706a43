! rules: access/put access/sections
! images: 2
! flags: --std f2008
! expect: ok
! WHERE, FORALL and DO CONCURRENT define only the chosen elements of another image.
program access_masked_put
  implicit none
  integer :: a(4)[*], b(4)[*], c(4)[*]
  integer :: me, n, left, right, i
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  a = [1, -2, 3, -4]
  b = 0
  c = 0
  sync all
  where (a(:)[right] < 0) a(:)[right] = me
  forall (i = 1:4, i /= 2) b(i)[right] = i * me
  do concurrent (i = 1:4:3)
    c(i)[right] = me
  end do
  sync all
  if (any(a /= [1, left, 3, left]) .or. any(b /= [1, 0, 3, 4] * left) .or. any(c /= [left, 0, 0, left])) error stop 11
  if (me == 1) print '(a)', 'ok'
end program access_masked_put
