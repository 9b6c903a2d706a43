! rules: access/components access/allocatable-component
! images: 2 3
! flags: --std f2008
! expect: ok
! Getting a structure copies its allocatable components, and one component at a time can be put.
program access_get_is_deep_copy
  implicit none
  type :: box
    integer, allocatable :: v(:)
  end type box
  type(box) :: b[*], copy
  integer :: me, n, right, i
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  b%v = [(me, i = 1, me)]
  sync all
  copy = b[right]
  sync all
  b[right]%v = -copy%v
  sync all
  if (size(copy%v) /= right .or. any(copy%v /= right) .or. any(b%v /= -me)) error stop 11
  if (me == 1) print '(a)', 'ok'
end program access_get_is_deep_copy
