! rules: access/components access/bounds access/allocated allocation/components
! images: 1 4
! flags: --std f2008
! expect: ok
! Each image's component has its own bounds, which govern an access from elsewhere.
program access_ragged_components
  implicit none
  type :: box
    integer, allocatable :: v(:)
  end type box
  type(box) :: b[*]
  integer, allocatable :: got(:)
  integer :: me, n, left, right, i
  me = this_image()
  n = num_images()
  left = modulo(me - 2, n) + 1
  right = modulo(me, n) + 1
  allocate (b%v(me:2 * me))
  b%v = [(i * i, i = me, 2 * me)]
  sync all
  if (size(b[right]%v) /= right + 1 .or. lbound(b[right]%v, 1) /= right .or. &
      b[right]%v(2 * right) /= 4 * right**2) error stop 11
  got = b[right]%v
  if (size(got) /= right + 1 .or. any(got /= [(i * i, i = right, 2 * right)])) error stop 12
  sync all
  b[right]%v(right) = -me
  sync all
  if (b%v(me) /= -left) error stop 13
  if (me == 1) print '(a)', 'ok'
end program access_ragged_components
