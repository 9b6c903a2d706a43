! rules: access/allocatable-component
! images: 2
! flags: --std f2008
! expect: reject
! A whole structure with an allocatable component is put.
program access_put_with_allocatable_component
  implicit none
  type :: box
    integer, allocatable :: v(:)
  end type box
  type(box) :: b[*], mine
  b[1] = mine ! <-- here
end program access_put_with_allocatable_component
