! rules: access/polymorphic
! images: 2
! flags: --std f2008
! expect: reject
! A structure with a polymorphic allocatable component is read whole from another image.
program access_get_polymorphic_component
  implicit none
  type :: box
    class(*), allocatable :: item
  end type box
  type(box) :: b[*], copy
  copy = b[1] ! <-- here
end program access_get_polymorphic_component
