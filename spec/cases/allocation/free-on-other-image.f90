! rules: allocation/coindexed
! images: 2
! flags: --std f2008
! expect: reject
! A component is deallocated on another image.
program allocation_free_on_other_image
  implicit none
  type :: box
    integer, allocatable :: v(:)
  end type box
  type(box) :: b[*]
  deallocate (b[1]%v) ! <-- here
end program allocation_free_on_other_image
