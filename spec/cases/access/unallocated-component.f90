! rules: access/allocated
! images: 2
! flags: --std f2008
! expect: violation not-allocated
! The component is allocated on the executing image only.
program access_unallocated_component
  implicit none
  type :: box
    integer, allocatable :: v(:)
  end type box
  type(box) :: b[*]
  integer :: me
  me = this_image()
  if (me == 1) allocate (b%v(3))
  sync all
  if (me == 1) b[2]%v(1) = 0 ! <-- here
  sync all
end program access_unallocated_component
