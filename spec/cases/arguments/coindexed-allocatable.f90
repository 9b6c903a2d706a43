! rules: arguments/coindexed arguments/coindexed-limits
! images: 3
! flags: --std f2008
! expect: ok
! An allocatable or optional dummy has the allocation status of the component on the selected image.
program arguments_coindexed_allocatable
  implicit none
  type :: box
    integer, allocatable :: v(:), k
  end type box
  type(box) :: b[*]
  integer :: me, i
  me = this_image()
  if (me /= 2) allocate (b%v(me:2 * me), b%k, source=me)
  sync all
  do i = 1, 3
    if (last(b[i]%v) /= merge(0, 2 * i, i == 2)) error stop 11
    if (total(b[i]%v, b[i]%k) /= merge(0, i * (i + 2), i == 2)) error stop 12
  end do
  if (me == 1) print '(a)', 'ok'
contains
  integer function last(v)
    integer, allocatable, intent(in) :: v(:)
    last = 0
    if (allocated(v)) last = ubound(v, 1)
  end function last

  integer function total(v, k)
    integer, intent(in), optional :: v(:), k
    total = 0
    if (present(v)) total = sum(v)
    if (present(k)) total = total + k
  end function total
end program arguments_coindexed_allocatable
