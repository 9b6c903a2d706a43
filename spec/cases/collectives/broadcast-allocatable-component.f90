! rules: collectives/broadcast
! images: 3
! flags: --std f2018
! expect: ok
! As in assignment, a component is reallocated, and each image has a copy of its own.
program collectives_broadcast_allocatable_component
  implicit none
  type :: box
    integer, allocatable :: v(:)
  end type box
  type(box) :: b
  integer :: me, i
  me = this_image()
  if (me > 1) b%v = [(i, i = 1, me)]
  call co_broadcast(b, 2)
  b%v = b%v + me
  sync all
  if (size(b%v) /= 2) error stop 11
  if (any(b%v /= [1, 2] + me)) error stop 12
  if (me == 1) print '(a)', 'ok'
end program collectives_broadcast_allocatable_component
