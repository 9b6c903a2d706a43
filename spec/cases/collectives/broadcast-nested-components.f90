! rules: collectives/broadcast
! images: 3
! flags: --std f2018
! expect: ok
! Components of components, and strings of deferred length, are copied at every depth.
program collectives_broadcast_nested_components
  implicit none
  type :: leaf
    character(:), allocatable :: name
  end type leaf
  type :: branch
    type(leaf), allocatable :: leaves(:)
  end type branch
  type(branch) :: b
  integer :: me
  me = this_image()
  if (me == 3) b%leaves = [leaf('oak'), leaf('willow')]
  call co_broadcast(b, 3)
  if (me == 3) deallocate (b%leaves)
  sync all
  if (me /= 3) then
    if (size(b%leaves) /= 2) error stop 11
    if (b%leaves(1)%name /= 'oak' .or. len(b%leaves(2)%name) /= 6) error stop 12
  end if
  if (me == 1) print '(a)', 'ok'
end program collectives_broadcast_nested_components
