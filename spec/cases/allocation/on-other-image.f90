! rules: allocation/coindexed
! images: 2
! flags: --std f2008
! expect: reject
! A component is allocated on another image.
program allocation_on_other_image
  implicit none
  type :: box
    integer, allocatable :: v(:)
  end type box
  type(box) :: b[*]
  allocate (b[1]%v(3)) ! <-- here
end program allocation_on_other_image
