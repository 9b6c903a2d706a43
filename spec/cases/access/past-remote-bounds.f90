! rules: access/bounds
! images: 2
! flags: --std f2008
! expect: violation out-of-bounds
! The subscript fits the executing image's component, but not the other image's.
program access_past_remote_bounds
  implicit none
  type :: box
    integer, allocatable :: v(:)
  end type box
  type(box) :: b[*]
  integer :: me
  me = this_image()
  allocate (b%v(me), source=0)
  sync all
  if (me == 2) print *, b[1]%v(2) ! <-- here
  sync all
end program access_past_remote_bounds
