! rules: access/sections access/bounds
! images: 2
! flags: --std f2008
! expect: ok
! A section of size zero moves nothing, even if its limits are outside the bounds.
program access_empty_sections
  implicit none
  integer :: a(3)[*], none(0)
  integer :: me, n, right, k
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  a = me
  sync all
  k = 7
  a(k:k - 1)[right] = none
  none = a(3:1)[right]
  sync all
  if (any(a /= me)) error stop 11
  if (me == 1) print '(a)', 'ok'
end program access_empty_sections
