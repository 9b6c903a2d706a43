! rules: segments/pure
! images: 2
! flags: --std f2008
! expect: reject
! ALLOCATE of a coarray is an image control statement.
program segments_allocate_in_pure
  implicit none
contains
  pure subroutine make(x)
    integer, allocatable, intent(inout) :: x[:]
    allocate (x[*]) ! <-- here
  end subroutine make
end program segments_allocate_in_pure
