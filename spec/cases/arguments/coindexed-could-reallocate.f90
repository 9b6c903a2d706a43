! rules: arguments/coindexed-limits
! images: 2
! flags: --std f2008
! expect: reject
! The procedure could reallocate a component on another image.
program arguments_coindexed_could_reallocate
  implicit none
  type :: box
    integer, allocatable :: v(:)
  end type box
  type(box) :: b[*]
  call work(b[1]) ! <-- here
contains
  subroutine work(x)
    type(box), intent(inout) :: x
  end subroutine work
end program arguments_coindexed_could_reallocate
