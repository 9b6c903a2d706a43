! rules: access/components
! images: 3
! flags: --std f2008
! expect: ok
! A chain of allocatable components is followed on the other image.
program access_nested_components
  implicit none
  type :: row
    real, allocatable :: v(:)
    integer, allocatable :: count
  end type row
  type :: table
    type(row), allocatable :: rows(:)
  end type table
  type(table), allocatable :: t[:]
  integer :: me, n, right
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  allocate (t[*])
  allocate (t%rows(me))
  t%rows(me)%v = [1.0, 2.0] * me
  t%rows(me)%count = me
  sync all
  if (t[right]%rows(right)%v(2) /= 2 * right .or. t[right]%rows(right)%count /= right) error stop 11
  if (.not. allocated(t[3]%rows(3)%v) .or. allocated(t[3]%rows(1)%v)) error stop 12
  if (me == 1) print '(a)', 'ok'
end program access_nested_components
