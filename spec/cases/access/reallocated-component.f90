! rules: access/components
! images: 2
! flags: --std f2008
! expect: ok
! An access follows the component to wherever its image has moved it.
program access_reallocated_component
  implicit none
  type :: box
    integer, allocatable :: v(:)
  end type box
  type(box) :: b[*]
  integer, allocatable :: spare(:)
  integer :: me, n, right, round
  me = this_image()
  n = num_images()
  right = modulo(me, n) + 1
  b%v = [me]
  do round = 1, 3
    spare = [b%v, round]
    call move_alloc(spare, b%v)
    sync all
    if (size(b[right]%v) /= round + 1 .or. sum(b[right]%v) /= right + round * (round + 1) / 2) error stop 11
    sync all
  end do
  if (me == 1) print '(a)', 'ok'
end program access_reallocated_component
