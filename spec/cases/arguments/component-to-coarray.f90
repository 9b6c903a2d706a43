! rules: arguments/coarray
! images: 2
! flags: --std f2008
! expect: reject
! An allocatable component of a coarray is not a coarray.
program arguments_component_to_coarray
  implicit none
  type :: box
    integer, allocatable :: v(:)
  end type box
  type(box) :: b[*]
  call work(b%v) ! <-- here
contains
  subroutine work(a)
    integer :: a(:)[*]
  end subroutine work
end program arguments_component_to_coarray
