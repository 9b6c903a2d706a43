! rules: segments/unordered-definition
! images: 2
! command: check
! expect: violation data-race
! An image frees a component that another may still be reading.
program segments_unordered_deallocation
  implicit none
  type :: bag
    integer, allocatable :: item(:)
  end type bag
  type(bag) :: store[*]
  integer :: seen
  store%item = [1, 2]
  sync all
  if (this_image() == 1) seen = store[2]%item(1) ! <-- here
  if (this_image() == 2) deallocate (store%item) ! <-- here
end program segments_unordered_deallocation
